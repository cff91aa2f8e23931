// Plain gRPC calls, straight on HTTP/2's streams. Connect's handlers take several times as long as a small query does,
// so they get only what is rare: the other protocols, compressed messages and reflection.
import { Buffer } from "node:buffer";
import type { IncomingHttpHeaders, ServerHttp2Stream } from "node:http2";
import { Code, ConnectError } from "@connectrpc/connect";
import type { Backlog } from "../backlog.js";
import type { CallLimits } from "../call-limits.js";
import { CALL_BYTES } from "../intake.js";
import type { Services } from "../services/index.js";
import { HEIGHT_HEADER, invalidArgument, readHeight, toStatus } from "../status.js";

/** A byte that tells whether the message is compressed, and four for its length. */
const PREFIX_BYTES = 5;
/** Escaped, it still fits in a block of headers. */
const MAX_ERROR_BYTES = 20_000;
const HEADERS = { ":status": 200, "content-type": "application/grpc+proto" };
const SUCCEEDED = { "grpc-status": "0" };

export const isPlainGrpc = (headers: IncomingHttpHeaders): boolean =>
  headers[":method"] === "POST" &&
  /^application\/grpc(\+proto)?$/.test(headers["content-type"] ?? "") &&
  (headers["grpc-encoding"] ?? "identity") === "identity";

const isGone = (stream: ServerHttp2Stream): boolean => stream.destroyed || stream.closed;

export function refuse(stream: ServerHttp2Stream, { code, rawMessage }: ConnectError): void {
  if (isGone(stream) || stream.headersSent) return;
  const message = encodeURI(Buffer.from(rawMessage).toString("utf8", 0, MAX_ERROR_BYTES));
  stream.respond({ ...HEADERS, "grpc-status": code, "grpc-message": message }, { endStream: true });
}

function reply(stream: ServerHttp2Stream, value: Uint8Array, height: bigint, backlog: Backlog): void {
  if (isGone(stream)) return;
  const frame = Buffer.allocUnsafe(PREFIX_BYTES + value.length);
  frame.writeUInt32BE(value.length, frame.writeUInt8(0));
  frame.set(value, PREFIX_BYTES);
  stream.respond({ ...HEADERS, [HEIGHT_HEADER]: `${height}` }, { waitForTrailers: true });
  stream.on("wantTrailers", () => stream.sendTrailers(SUCCEEDED)).end(frame);
  stream.on("close", backlog.hold({ drop: () => stream.destroy() }, [frame]));
}

function messageIn(body: Buffer): Uint8Array {
  if (body.length < PREFIX_BYTES || body.readUInt32BE(1) !== body.length - PREFIX_BYTES) {
    throw invalidArgument("the call must have one whole message");
  }
  if (body[0] !== 0) throw new ConnectError("the message is compressed, and grpc-encoding is not set", Code.Internal);
  return new Uint8Array(body.subarray(PREFIX_BYTES));
}

export function serveUnary(
  stream: ServerHttp2Stream,
  headers: IncomingHttpHeaders,
  services: Services,
  { maxBodyBytes, backlog, intake }: CallLimits,
): void {
  const tally = intake.open(stream.session ?? stream);
  const chunks: Buffer[] = [];
  let length = 0;

  async function answer(): Promise<void> {
    const message = messageIn(Buffer.concat(chunks.splice(0)));
    const wanted = readHeight(headers[HEIGHT_HEADER]?.toString());
    const { value, height } = await services.call(headers[":path"] as string, message, wanted, () => isGone(stream));
    reply(stream, value, height, backlog);
  }

  stream.on("close", tally.end);
  stream.on("data", (chunk: Buffer) => {
    length += chunk.length;
    if (length <= PREFIX_BYTES + maxBodyBytes) {
      // A chunk is a slice of all that one read brought, and would keep that alive.
      chunks.push(Buffer.from(chunk));
      tally.add(chunk.length);
    } else if (!stream.headersSent) {
      chunks.length = 0;
      refuse(
        stream,
        new ConnectError(`the message is over the limit of ${maxBodyBytes} bytes`, Code.ResourceExhausted),
      );
    }
  });
  stream.on("end", () => {
    if (!stream.headersSent) answer().catch((error) => refuse(stream, toStatus(error)));
  });
  tally.add(CALL_BYTES);
}
