import { Agent, type IncomingMessage, request } from "node:http";
import { toBase64 } from "@satchel-chain/crypto";
import { EngineError, type EngineErrorCode, isEngineError } from "../errors.js";
import { pageTooLarge } from "../paging.js";

export type Json = { readonly [key: string]: unknown };

/** A page that is longer than `maxReplyBytes` is refused, without being read further or parsed. */
export type Call = (method: string, params?: Json, maxReplyBytes?: number) => Promise<Json>;

/** CometBFT gives every refusal the same code, so its words tell them apart. */
const CODES: readonly (readonly [RegExp, EngineErrorCode])[] = [
  [/already exists in cache|already subscribed/i, "tx-in-cache"],
  [/tx too large/i, "tx-too-large"],
  [/mempool is full/i, "mempool-full"],
  [/timed out/i, "timeout"],
  [/current blockchain height|lowest height is|could not find|not persisting/i, "height-unavailable"],
  [/is disabled|subscription was cancell?ed/i, "unavailable"],
];

function paramToJson(value: unknown): unknown {
  if (value instanceof Uint8Array) return toBase64(value);
  return typeof value === "bigint" || typeof value === "number" ? `${value}` : value;
}

/** CometBFT closes a connection that has been idle for 10 s. */
const IDLE_MS = 4000;

/** JSON-RPC over a Unix socket. */
export function rpcClient(socketPath: string): Call {
  const pool = new Agent({ keepAlive: true, timeout: IDLE_MS });
  /** A kept connection can still be stale, after a block that held the thread for seconds. */
  const send = (body: string, agent: Agent | false): Promise<IncomingMessage> =>
    new Promise((resolve, reject) => {
      let isAnswered = false;
      const sent = request({ socketPath, method: "POST", agent }, (response) => {
        isAnswered = true;
        resolve(response);
      });
      sent.on("error", (error) => (sent.reusedSocket && !isAnswered ? resolve(send(body, false)) : reject(error)));
      sent.end(body);
    });

  async function post(body: string, maxBytes: number): Promise<unknown> {
    const response = await send(body, pool);
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of response as AsyncIterable<Buffer>) {
      length += chunk.length;
      if (length > maxBytes) throw pageTooLarge(maxBytes);
      chunks.push(chunk);
    }
    return JSON.parse(Buffer.concat(chunks).toString());
  }

  return rpcOver("CometBFT", post);
}

/** `post` sends a request's text, and gives the parsed reply. `server` is for messages. */
export function rpcOver(server: string, post: (body: string, maxBytes: number) => Promise<unknown>): Call {
  return async (method, given = {}, maxReplyBytes = Number.POSITIVE_INFINITY) => {
    const params = Object.fromEntries(Object.entries(given).map(([name, value]) => [name, paramToJson(value)]));
    const reply = await post(JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }), maxReplyBytes).catch(
      (cause: Error) => {
        if (isEngineError(cause)) throw cause;
        throw new EngineError("unavailable", `${server} does not answer: ${cause.message}`, { cause });
      },
    );
    const { result = {}, error } = reply as { result?: Json; error?: { message: string; data?: string } };
    if (!error) return result;
    const message = error.data ?? error.message;
    throw new EngineError(CODES.find(([words]) => words.test(message))?.[1] ?? "invalid-argument", message);
  };
}
