import type { IncomingMessage } from "node:http";
import { Refusal } from "../refusal.js";

const MAX_BODY_BYTES = 64 * 1024;

/** Any port, so that a tunnel may map it to another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

export const SECURITY_HEADERS: Readonly<Record<string, string>> = {
  "content-security-policy": [
    "default-src 'none'",
    ...["script", "style", "font", "img", "connect"].map((kind) => `${kind}-src 'self'`),
    ...["base-uri", "form-action", "frame-ancestors", "trusted-types"].map((name) => `${name} 'none'`),
    "require-trusted-types-for 'script'",
  ].join("; "),
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "cache-control": "no-store",
};

/** A site that points its own name at 127.0.0.1 would otherwise count as the dashboard's origin. */
export function requireLoopbackHost({ headers }: IncomingMessage): void {
  if (!LOOPBACK_HOST.test(headers.host ?? "")) {
    throw new Refusal(403, "the dashboard answers only as 127.0.0.1 or localhost");
  }
}

/** A browser says where a request comes from. A program such as curl says nothing, and is let in. */
export function requireOwnOrigin({ headers }: IncomingMessage): void {
  const { origin, host, "sec-fetch-site": site = "none" } = headers;
  if ((origin !== undefined && origin !== `http://${host}`) || !["same-origin", "none"].includes(site)) {
    throw new Refusal(403, "the dashboard takes no requests from another origin");
  }
}

/** No form can send this content type, and another origin's script would need a preflight, which is refused. */
export async function readJsonBody(request: IncomingMessage): Promise<unknown> {
  if (!/^application\/json\s*(;|$)/i.test(request.headers["content-type"] ?? "")) {
    throw new Refusal(415, "the body must be application/json");
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) throw new Refusal(413, `the body is over ${MAX_BODY_BYTES} bytes`);
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, "the body is not JSON");
  }
}
