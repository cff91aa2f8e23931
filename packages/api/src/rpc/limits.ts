import { DEFAULT_MAX_UNSENT_BYTES } from "../backlog.js";

export interface RpcLimits {
  /** Of a request's body or a WebSocket message. 2 MiB holds the largest transaction, in base64. */
  maxBodyBytes: number;
  /** Of nested JSON objects and lists. */
  maxDepth: number;
  /** Requests in one batch, and requests under way on one WebSocket. */
  maxBatch: number;
  /** Once a batch's responses pass this size, the rest of its requests are refused. */
  maxBatchBytes: number;
  maxConnections: number;
  maxSubscriptionClients: number;
  maxSubscriptionsPerClient: number;
  /** A WebSocket with more than this still to be sent is dropped. */
  maxBufferedBytes: number;
  /** Of the events and replies that all clients together have yet to read. Past it, the slowest are dropped. */
  maxUnsentBytes?: number;
  /** Of all requests that are coming in or waiting: 256 MiB, or two bodies. Past it, the largest senders are dropped. */
  maxPendingBytes?: number;
}

export type Limits = RpcLimits & { maxUnsentBytes: number };

export const DEFAULT_LIMITS: Limits = {
  maxBodyBytes: 2 * 2 ** 20,
  maxDepth: 32,
  maxBatch: 100,
  maxBatchBytes: 64 * 2 ** 20,
  maxConnections: 900,
  maxSubscriptionClients: 100,
  maxSubscriptionsPerClient: 5,
  maxBufferedBytes: 32 * 2 ** 20,
  maxUnsentBytes: DEFAULT_MAX_UNSENT_BYTES,
};
