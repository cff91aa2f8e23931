import { type ClientHttp2Session, connect, type IncomingHttpHeaders } from "node:http2";

export interface GrpcReply {
  readonly status: number;
  readonly error: string;
  readonly chunks: Buffer[];
}

/** One connection. It decodes nothing, so that the cores which it shares with the node are left to the node. */
export class GrpcClient {
  readonly #session: ClientHttp2Session;

  constructor(url: string) {
    this.#session = connect(url, { maxSessionMemory: 256 }).on("error", () => {});
  }

  call(path: string, message: Uint8Array): Promise<GrpcReply> {
    const frame = Buffer.allocUnsafe(5 + message.length);
    frame.writeUInt32BE(message.length, frame.writeUInt8(0));
    frame.set(message, 5);
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      function onHeaders({ "grpc-status": status, "grpc-message": error = "" }: IncomingHttpHeaders): void {
        if (status !== undefined) resolve({ status: Number(status), error: decodeURIComponent(`${error}`), chunks });
      }
      this.#session
        .request({ ":method": "POST", ":path": path, "content-type": "application/grpc", te: "trailers" })
        .on("response", onHeaders)
        .on("trailers", onHeaders)
        .on("data", (chunk) => chunks.push(chunk))
        .on("error", reject)
        .end(frame);
    });
  }

  close(): void {
    this.#session.destroy();
  }
}
