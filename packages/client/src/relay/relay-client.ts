import { encode } from "@satchel-chain/core";
import { bytesToUtf8 } from "@satchel-chain/crypto";
import { RelayRequestSchema } from "@satchel-chain/x-service/types";
import type { Session, SessionHeader } from "@satchel-chain/x-session/types";
import { RPCType } from "@satchel-chain/x-shared/types";
import { readBody } from "../bounded-body.js";
import type { Client } from "../client.js";
import { withDeadline } from "../deadline.js";
import { privateKeyBytes, privateKeySigner } from "../signer.js";
import type { Endpoint } from "./endpoints.js";
import { RelayError } from "./errors.js";
import { fetchOver } from "./fetch.js";
import { decodeHttpResponse, encodeHttpRequest, type HttpRequest, type HttpResponse } from "./http-payload.js";
import { createKeyLookup } from "./keys.js";
import { quoted, signRelayRequest, verifyRelayResponse } from "./messages.js";
import { type RelayTarget, Router } from "./router.js";
import { type ActiveSession, Sessions } from "./sessions.js";
import { openSocket, type RelaySocket, type RelayWebSocketConstructor, type SocketListener } from "./socket.js";

export interface RelayClientOptions {
  readonly client: Client;
  /** An application's key, or a gateway's. A ring signature needs the key itself. */
  readonly privateKey: Uint8Array | string;
  /** For a gateway: the applications that have delegated to it, or those for a service. The key's own by default. */
  readonly applications?: readonly string[] | ((serviceId: string) => readonly string[] | Promise<readonly string[]>);
  /** Suppliers choose their URLs. A gateway on a private network should refuse those that point into it. */
  readonly acceptEndpoint?: (endpoint: Endpoint) => boolean;
  /** 3 by default. Use 1 for requests that must not reach a back end twice. */
  readonly maxAttempts?: number;
  /** For each attempt. 30 seconds by default. */
  readonly timeoutMs?: number;
  /** 20 MiB by default. */
  readonly maxRequestBytes?: number;
  /** 64 MiB by default. */
  readonly maxResponseBytes?: number;
  /** How long the chain's height is trusted. 1 second by default. */
  readonly heightMaxAgeMs?: number;
  /** Of addresses: "pokt" by default. */
  readonly prefix?: string;
  readonly fetch?: typeof fetch;
  /** That of the `ws` package, for `connect`. */
  readonly WebSocket?: RelayWebSocketConstructor;
}

export interface HttpTarget extends RelayTarget {
  /** By default JSON-RPC for a POST to `/` and REST for the rest, or else whatever HTTP endpoint a supplier has. */
  readonly rpcType?: RPCType | undefined;
}

export interface RelayResult extends HttpResponse {
  readonly supplier: string;
  readonly sessionHeader: SessionHeader;
}

export interface RelayClient {
  /** The key's own. */
  readonly address: string;
  session(target: RelayTarget): Promise<Session>;
  /** One HTTP request, by default a POST to `/`. Whatever status the back end gives is a result. */
  relay(request: HttpTarget & Partial<HttpRequest>): Promise<RelayResult>;
  /** @example http("http://pocket", { fetchFn: relays.fetch({ serviceId: "eth" }) }) // a viem transport */
  fetch(target: Omit<HttpTarget, "signal">): typeof fetch;
  /** A WebSocket to the service, through one supplier and for one session. */
  connect(target: RelayTarget & SocketListener): Promise<RelaySocket>;
}

export function createRelayClient(options: RelayClientOptions): RelayClient {
  const {
    client,
    maxAttempts = 3,
    timeoutMs = 30_000,
    maxRequestBytes = 20 << 20,
    maxResponseBytes = 64 << 20,
  } = options;
  const privateKey = privateKeyBytes(options.privateKey);
  const { address } = privateKeySigner(privateKey, { prefix: options.prefix });
  const { applications = [address], acceptEndpoint = () => true, heightMaxAgeMs = 1000, WebSocket } = options;
  const keys = createKeyLookup(client);
  const router = new Router(new Sessions(client, keys, address, heightMaxAgeMs), {
    applications: typeof applications === "function" ? applications : () => applications,
    acceptEndpoint,
    maxAttempts,
  });

  function withinLimit(body: Uint8Array): Uint8Array {
    if (body.length > maxRequestBytes)
      throw new RelayError("too-large", `the body is larger than ${maxRequestBytes} bytes`);
    return body;
  }

  function signed({ header, ring }: ActiveSession, { supplier }: Endpoint, payload: Uint8Array): Uint8Array {
    const relay = { sessionHeader: header, supplierOperatorAddress: supplier, payload };
    return encode(RelayRequestSchema, signRelayRequest(relay, ring, privateKey));
  }

  async function post({ url, rpcType }: Endpoint, body: Uint8Array, signal: AbortSignal): Promise<Uint8Array> {
    const headers = { "content-type": "application/x-protobuf", "rpc-type": `${rpcType}` };
    const reply = await (options.fetch ?? fetch)(url, { method: "POST", headers, body, signal, redirect: "manual" });
    const bytes = await readBody(reply, maxResponseBytes);
    if (reply.ok) return bytes;
    throw new Error(`HTTP ${reply.status}: ${quoted(bytesToUtf8(bytes.subarray(0, 1024)))}`);
  }

  const relay: RelayClient["relay"] = async (request) => {
    const { method = "POST", url = "/", headers = [], body = new Uint8Array() } = request;
    const payload = encodeHttpRequest({ method, url, headers, body: withinLimit(body) });
    const rpcType = request.rpcType ?? (method === "POST" && url === "/" ? RPCType.JSON_RPC : RPCType.REST);
    return router.attempt({ ...request, rpcType, isGuess: request.rpcType === undefined }, async (active, endpoint) => {
      const supplierKey = await keys.publicKey(endpoint.supplier);
      const bytes = await withDeadline(timeoutMs, request.signal, (signal) =>
        post(endpoint, signed(active, endpoint, payload), signal),
      );
      const response = decodeHttpResponse(verifyRelayResponse(bytes, active.header, supplierKey).payload);
      if (response.status < 200 || response.status > 599)
        throw new Error(`${response.status} is not a final HTTP status`);
      return { ...response, supplier: endpoint.supplier, sessionHeader: active.header };
    });
  };

  return {
    address,
    relay,
    session: async (target) => (await router.session(target)).session,
    fetch: (target) =>
      fetchOver((request, signal) => relay({ ...target, ...request, signal }), { maxRequestBytes, maxResponseBytes }),
    async connect(target) {
      if (!WebSocket) throw new Error('WebSocket relays need the option `WebSocket`, as from the "ws" package');
      return router.attempt({ ...target, rpcType: RPCType.WEBSOCKET, isGuess: false }, async (active, endpoint) => {
        const supplierKey = await keys.publicKey(endpoint.supplier);
        const plan = {
          WebSocket,
          endpoint,
          sessionHeader: active.header,
          maxPayload: maxResponseBytes,
          onMessage: (data: Uint8Array) => target.onMessage(data),
          onClose: (event: { code: number; reason: string }) => target.onClose?.(event),
          sign: (payload: Uint8Array) => signed(active, endpoint, withinLimit(payload)),
          verify: (bytes: Uint8Array) => verifyRelayResponse(bytes, active.header, supplierKey).payload,
        };
        return withDeadline(timeoutMs, target.signal, (signal) => openSocket(plan, signal));
      });
    },
  };
}
