import { decode, encode } from "@satchel-chain/core";
import { type Header, POKTHTTPRequestSchema, POKTHTTPResponseSchema } from "../gen/index.js";

/** A name may repeat. */
export type HeaderList = readonly (readonly [name: string, value: string])[];

export interface HttpRequest {
  readonly method: string;
  /** A RelayMiner uses only its path and query. */
  readonly url: string;
  readonly headers: HeaderList;
  readonly body: Uint8Array;
}

export interface HttpResponse {
  readonly status: number;
  readonly headers: HeaderList;
  readonly body: Uint8Array;
}

/** Go's spelling, as in `Content-Type`: its RelayMiner looks headers up by that alone. */
const canonicalName = (name: string): string =>
  name.toLowerCase().replace(/(?:^|-)[a-z]/g, (start) => start.toUpperCase());

function toHeaderMap(headers: HeaderList): Record<string, { key: string; values: string[] }> {
  const map = new Map<string, { key: string; values: string[] }>();
  for (const [name, value] of headers) {
    const key = canonicalName(name);
    const known = map.get(key);
    if (known) known.values.push(value);
    else map.set(key, { key, values: [value] });
  }
  return Object.fromEntries(map);
}

const toHeaderList = (map: Record<string, Header>): HeaderList =>
  Object.entries(map).flatMap(([name, { values }]) => values.map((value) => [name.toLowerCase(), value] as const));

export const encodeHttpRequest = ({ method, url, headers, body }: HttpRequest): Uint8Array =>
  encode(POKTHTTPRequestSchema, { method, url, header: toHeaderMap(headers), bodyBz: body });

/** Header names come out in lower case. Nothing is checked: it is a stranger's text. */
export function decodeHttpRequest(payload: Uint8Array): HttpRequest {
  const { method, url, header, bodyBz } = decode(POKTHTTPRequestSchema, payload);
  return { method, url, headers: toHeaderList(header), body: bodyBz };
}

export const encodeHttpResponse = ({ status, headers, body }: HttpResponse): Uint8Array =>
  encode(POKTHTTPResponseSchema, { statusCode: status, header: toHeaderMap(headers), bodyBz: body });

/** Header names come out in lower case. Nothing is checked: it is a stranger's text. */
export function decodeHttpResponse(payload: Uint8Array): HttpResponse {
  const { statusCode, header, bodyBz } = decode(POKTHTTPResponseSchema, payload);
  return { status: statusCode, headers: toHeaderList(header), body: bodyBz };
}

const HOP_BY_HOP = new Set([
  "connection",
  "content-length",
  "expect",
  "host",
  "keep-alive",
  "proxy-authenticate",
  "proxy-authorization",
  "proxy-connection",
  "te",
  "trailer",
  "transfer-encoding",
  "upgrade",
]);

/** Leaves out the headers that describe one connection, which a proxy must not pass on. */
export const endToEndHeaders = (headers: HeaderList): HeaderList =>
  headers.filter(([name]) => !HOP_BY_HOP.has(name.toLowerCase()));
