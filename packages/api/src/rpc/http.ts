import { Buffer } from "node:buffer";
import type { IncomingMessage, ServerResponse } from "node:http";
import { type Backlog, endWith } from "../backlog.js";
import type { Intake } from "../intake.js";
import { type Dispatcher, type FindMethod, failure } from "./json-rpc.js";

/** The id that CometBFT gives to calls by URI. */
const URI_ID = -1;

export interface Routes {
  dispatcher: Dispatcher;
  find: FindMethod;
  /** What `GET /` shows. */
  index: string;
  maxBodyBytes: number;
  backlog: Backlog;
  intake: Intake;
}

/** Whether an origin is one of the patterns, in which a `*` stands for any text. */
export function isAllowedOrigin(patterns: readonly string[], origin: string): boolean {
  return patterns.some((pattern) => {
    const [start = "", end] = pattern.split("*");
    if (end === undefined) return origin === pattern;
    return origin.length >= start.length + end.length && origin.startsWith(start) && origin.endsWith(end);
  });
}

/** `undefined` as soon as the body is known to be too long. The rest is then read and thrown away. */
export function readBody(request: IncomingMessage, maxBytes: number, intake: Intake): Promise<string | undefined> {
  return new Promise((resolve, reject) => {
    if (Number(request.headers["content-length"]) > maxBytes) return resolve(undefined);
    const chunks: Buffer[] = [];
    const tally = intake.open({
      destroy: () => request.destroy(new Error("the server holds too many unfinished requests")),
    });
    request.once("close", tally.end);
    let length = 0;
    request.on("data", (chunk: Buffer) => {
      length += chunk.length;
      if (length > maxBytes) {
        chunks.length = 0;
        tally.end();
        return resolve(undefined);
      }
      chunks.push(chunk);
      tally.add(chunk.length);
    });
    request.on("end", () => resolve(Buffer.concat(chunks).toString()));
    request.on("error", reject);
  });
}

/** Splits a request's target, without the failures of a URL parser: CometBFT's URIs hold bare quotes. */
export function targetOf({ url = "/" }: IncomingMessage): { name: string; query: string } {
  const mark = url.includes("?") ? url.indexOf("?") : url.length;
  return { name: url.slice(1, mark), query: url.slice(mark + 1) };
}

/** Statuses are CometBFT's: a failed call is 500 by URI, and 200 in JSON-RPC. */
export async function serveHttp(request: IncomingMessage, response: ServerResponse, routes: Routes): Promise<void> {
  const { dispatcher, find, maxBodyBytes, backlog } = routes;
  function reply(status: number, body: string, type = "application/json"): void {
    const bytes = Buffer.from(body);
    response.writeHead(status, {
      "content-type": type,
      "content-length": bytes.length,
      "x-content-type-options": "nosniff",
    });
    endWith(response, bytes, backlog);
  }

  if (request.method === "OPTIONS") {
    response.writeHead(204, {
      "access-control-allow-methods": "HEAD, GET, POST",
      "access-control-allow-headers": "Origin, Accept, Content-Type, X-Requested-With, X-Server-Time",
    });
    return void response.end();
  }
  const body = await readBody(request, maxBodyBytes, routes.intake);
  if (body === undefined) {
    return reply(413, failure(null, "request", `the body is longer than the limit of ${maxBodyBytes} bytes`).body);
  }

  const { name, query } = targetOf(request);
  if (name === "" && body === "") return reply(200, routes.index, "text/plain; charset=utf-8");
  if (name === "") {
    const answer = await dispatcher.handle(find, body);
    return reply(answer.failed ? 500 : 200, answer.body);
  }
  const isForm = request.headers["content-type"]?.startsWith("application/x-www-form-urlencoded");
  const answer = await dispatcher.call(find, URI_ID, name, new URLSearchParams(isForm ? `${query}&${body}` : query));
  const failedStatus = typeof find(name, URI_ID) === "object" ? 500 : 404;
  reply(answer.failed ? failedStatus : 200, answer.body);
}
