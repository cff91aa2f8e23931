import type { Socket } from "node:net";
import type { MessageInitShape } from "@bufbuild/protobuf";
import { BinaryReader, BinaryWriter } from "@bufbuild/protobuf/wire";
import { decode, encode } from "@satchel-chain/core";
import { RequestSchema, type Response, ResponseSchema } from "@satchel-chain/core/types/tendermint.abci";

type Call = NonNullable<MessageInitShape<typeof RequestSchema>["value"]>;
type Reply<Case> = Extract<Response["value"], { case: Case }>["value"];

const frame = (value: Call): Uint8Array => new BinaryWriter().bytes(encode(RequestSchema, { value })).finish();
const FLUSH = frame({ case: "flush", value: {} });
/** The answer to a flush: its length, its tag, and no content. */
const FLUSHED_BYTES = 3;

/** Makes one call at a time over CometBFT's socket protocol. */
export class AbciClient {
  /** Milliseconds spent waiting for answers. The client's own encoding and decoding are not in it. */
  waited = 0;
  readonly #socket: Socket;

  constructor(socket: Socket) {
    this.#socket = socket.setNoDelay().on("error", () => {});
  }

  async call<const C extends Call>(call: C): Promise<Reply<C["case"]>> {
    const request = Buffer.concat([frame(call), FLUSH]);
    const began = performance.now();
    const chunks = await this.#exchange(request);
    this.waited += performance.now() - began;
    const { value: answer } = decode(ResponseSchema, new BinaryReader(Buffer.concat(chunks)).bytes());
    if (answer.case === "exception") throw new Error(`${call.case} failed: ${answer.value.error}`);
    return answer.value as Reply<C["case"]>;
  }

  #exchange(request: Uint8Array): Promise<Buffer[]> {
    const socket = this.#socket;
    const chunks: Buffer[] = [];
    let missing: number | undefined;
    return new Promise((resolve, reject) => {
      const onClose = (): void => reject(new Error("the node closed the connection"));
      const onData = (chunk: Buffer): void => {
        chunks.push(chunk);
        if (missing === undefined) {
          const prefix = new BinaryReader(chunk);
          missing = prefix.uint32() + prefix.pos + FLUSHED_BYTES;
        }
        missing -= chunk.length;
        if (missing > 0) return;
        socket.off("data", onData).off("close", onClose);
        resolve(chunks);
      };
      if (socket.destroyed) onClose();
      else socket.on("data", onData).on("close", onClose).write(request);
    });
  }
}
