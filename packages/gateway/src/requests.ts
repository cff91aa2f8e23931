import type { IncomingMessage } from "node:http";
import { isTransportError } from "@satchel-chain/client";
import { endToEndHeaders, type HeaderList, isRelayError } from "@satchel-chain/client/relay";
import { RPCType } from "@satchel-chain/x-shared/types";

export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Route {
  readonly serviceId: string;
  readonly application: string | undefined;
  readonly rpcType: RPCType | undefined;
  /** The path after `/v1`, and the query. */
  readonly url: string;
}

const STATUSES = { "no-session": 404, "no-supplier": 503, "too-large": 413, failed: 502 } as const;
/** Suppliers are strangers: they get neither what steers the gateway nor the user's login and address. */
const WITHHELD = /^(?:target-service-id|app-address|rpc-type|authorization|cookie|forwarded|x-forwarded-.*|x-real-ip)$/;

export function toHttpError(error: unknown): HttpError {
  if (error instanceof HttpError) return error;
  if (isRelayError(error)) return new HttpError(STATUSES[error.code], error.message);
  return isTransportError(error)
    ? new HttpError(503, "the chain cannot be reached")
    : new HttpError(500, "the gateway failed");
}

function rpcTypeOf(text: string): RPCType {
  const types = [RPCType.JSON_RPC, RPCType.REST, RPCType.COMET_BFT, RPCType.WEBSOCKET];
  const type = types.find((each) => `${each}` === text || RPCType[each] === text.toUpperCase().replace("-", "_"));
  if (!type) throw new HttpError(400, "Rpc-Type must be json_rpc, rest, comet_bft or websocket");
  return type;
}

export function routeOf({ url = "", headers }: IncomingMessage): Route {
  const [, path, query = ""] = /^\/v1((?:\/[^?]*)?)(\?.*)?$/.exec(url) ?? [];
  if (path === undefined) throw new HttpError(404, "send relays to /v1, with the header Target-Service-Id");
  const text = (name: string): string | undefined => `${headers[name] ?? ""}` || undefined;
  const [serviceId, rpcType] = [text("target-service-id"), text("rpc-type")];
  if (!serviceId) throw new HttpError(400, "the header Target-Service-Id is missing");
  if (!/^[\w-]{1,42}$/.test(serviceId)) throw new HttpError(400, "the header Target-Service-Id is not a service's id");
  return {
    serviceId,
    application: text("app-address"),
    rpcType: rpcType === undefined ? undefined : rpcTypeOf(rpcType),
    url: (path || "/") + query,
  };
}

export function headersToRelay({ headersDistinct }: IncomingMessage): HeaderList {
  const pairs = Object.entries(headersDistinct).flatMap(([name, values = []]) =>
    WITHHELD.test(name) ? [] : values.map((value) => [name, value] as const),
  );
  return endToEndHeaders(pairs);
}

export async function readBody(request: IncomingMessage, maxBytes: number): Promise<Uint8Array> {
  const tooLarge = (): HttpError => new HttpError(413, `the body is larger than ${maxBytes} bytes`);
  if (Number(request.headers["content-length"]) > maxBytes) throw tooLarge();
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
