import { Buffer } from "node:buffer";
import type { Duplex } from "node:stream";
import type { Logger } from "@satchel-chain/core";
import type { Engine, EventData, EventTags } from "@satchel-chain/engine";
import type { WebSocket } from "ws";
import type { Backlog, Receiver } from "../backlog.js";
import type { Intake } from "../intake.js";
import { eventDataToJson } from "./json-results.js";
import { type Dispatcher, type FindMethod, failure, RawJson, type RequestId, stringify, success } from "./json-rpc.js";
import type { RpcLimits } from "./limits.js";
import { onMessages } from "./messages.js";
import { rpcMethod } from "./params.js";

const PING_INTERVAL = 27_000;

/** What the WebSockets of one server share. */
export interface Hub {
  engine: Engine;
  dispatcher: Dispatcher;
  limits: RpcLimits;
  logger: Logger;
  backlog: Backlog;
  intake: Intake;
  /** The sockets that have a subscription. */
  subscribers: Set<WebSocket>;
}

/** A shorter event is copied into one frame. */
const LEAST_SHARED_BYTES = 16_384;

const serialised = new WeakMap<EventData, Buffer>();

/** The frames of an event's message. All but the first few bytes are made once, and shared by all subscribers. */
function eventFrames(id: RequestId, query: string, data: EventData, tags: EventTags): Buffer[] {
  const tail =
    serialised.get(data) ??
    Buffer.from(`${stringify({ data: eventDataToJson(data), events: Object.fromEntries(tags) }).slice(1)}}`);
  serialised.set(data, tail);
  const head = Buffer.from(success(id, new RawJson(`{"query":${JSON.stringify(query)},`)).body.slice(0, -1));
  return tail.length < LEAST_SHARED_BYTES ? [Buffer.concat([head, tail])] : [head, tail];
}

/** Queries that differ only in spacing are one subscription. */
const keyOf = (query: string): string => query.replace(/('[^']*')|\s+/g, "$1");

export function serveSocket(socket: WebSocket, connection: Duplex, findMethod: FindMethod, hub: Hub): void {
  const { engine, dispatcher, limits, logger, backlog, subscribers } = hub;
  const subscriptions = new Map<string, { end?: () => void }>();
  let underWay = 0;
  let alive = true;

  function remove(key: string): void {
    subscriptions.get(key)?.end?.();
    subscriptions.delete(key);
    if (subscriptions.size === 0) subscribers.delete(socket);
  }

  function removeAll(): void {
    for (const key of subscriptions.keys()) remove(key);
  }

  const receiver: Receiver = {
    drop() {
      // A close frame would wait behind all that the client has not read, and keep it in memory.
      removeAll();
      socket.terminate();
    },
  };

  function sendFrames(frames: readonly Buffer[]): void {
    if (socket.readyState !== socket.OPEN) return;
    if (socket.bufferedAmount > limits.maxBufferedBytes) {
      logger.warn({ bufferedBytes: socket.bufferedAmount }, "dropped a WebSocket client that does not keep up");
      receiver.drop();
    } else if (frames.length > 0) {
      const release = backlog.hold(receiver, frames);
      for (const frame of frames) {
        const fin = frame === frames.at(-1);
        socket.send(frame, { binary: false, fin }, fin ? release : undefined);
      }
    }
  }

  const send = (text: string): void => sendFrames(text ? [Buffer.from(text)] : []);

  async function subscribe(id: RequestId, query: string): Promise<void> {
    const key = keyOf(query);
    if (socket.readyState !== socket.OPEN) throw new Error("the connection has closed");
    if (subscriptions.has(key)) throw new Error("already subscribed");
    if (subscriptions.size >= limits.maxSubscriptionsPerClient) {
      throw new Error(`max_subscriptions_per_client ${limits.maxSubscriptionsPerClient} reached`);
    }
    if (!subscribers.has(socket) && subscribers.size >= limits.maxSubscriptionClients) {
      throw new Error(`max_subscription_clients ${limits.maxSubscriptionClients} reached`);
    }
    // Its place is taken before the engine answers, so that requests sent together cannot pass the limits.
    const subscription: { end?: () => void } = {};
    const isCurrent = (): boolean => subscriptions.get(key) === subscription;
    subscriptions.set(key, subscription);
    subscribers.add(socket);
    try {
      subscription.end = await engine.subscribe(query, {
        onEvent: (data, tags) => sendFrames(eventFrames(id, query, data, tags)),
        onEnd(reason) {
          if (isCurrent()) remove(key);
          send(failure(id, "server", `subscription was canceled (reason: ${reason.message})`).body);
        },
      });
      if (!isCurrent()) subscription.end();
    } catch (error) {
      if (isCurrent()) remove(key);
      throw error;
    }
  }

  const find: FindMethod = (name, id) => {
    switch (name) {
      case "subscribe":
        return rpcMethod({ query: "string" }, ({ query = "" }) => subscribe(id, query));
      case "unsubscribe":
        return rpcMethod({ query: "string" }, ({ query = "" }) => {
          if (!subscriptions.has(keyOf(query))) throw new Error("subscription not found");
          remove(keyOf(query));
        });
      case "unsubscribe_all":
        return rpcMethod({}, () => {
          if (subscriptions.size === 0) throw new Error("subscription not found");
          removeAll();
        });
      default:
        return findMethod(name, id);
    }
  };

  const pinger = setInterval(() => {
    if (!alive && !socket.isPaused) return socket.terminate();
    alive = false;
    socket.ping();
  }, PING_INTERVAL);

  socket.on("pong", () => {
    alive = true;
  });
  // Pongs are queued like any other reply, so they count against the same limit.
  socket.on("ping", () => send(""));
  socket.on("error", (error) => logger.debug({ err: error }, "WebSocket failed"));
  socket.on("close", () => {
    clearInterval(pinger);
    removeAll();
  });
  onMessages(socket, connection, hub.intake, async (text) => {
    if (++underWay >= limits.maxBatch) socket.pause();
    send((await dispatcher.handle(find, text)).body);
    if (--underWay < limits.maxBatch) socket.resume();
  });
}
