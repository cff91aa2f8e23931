import { createInflate } from "node:zlib";

// A state compresses about threefold. These bound what a hostile peer can make a node write for the bytes that it sends.
const MAX_RATIO = 100;
const FREE_BYTES = 128 << 20;

const PIECE_BYTES = 256 << 10;

/** Inflates one zlib stream that comes in chunks, a piece at a time, so that memory does not grow with its size. */
export class Inflater {
  private readonly stream = createInflate({ chunkSize: PIECE_BYTES });
  private received = 0;
  private inflated = 0;
  private failure: Error | undefined;
  private wake: () => void = () => {};

  constructor() {
    this.stream.on("error", (error) => {
      this.failure = error;
    });
    for (const event of ["readable", "end", "error"]) this.stream.on(event, () => this.wake());
  }

  /** All that can be inflated once this chunk is in. The last one has to end the stream. */
  async *inflate(chunk: Uint8Array, isLast: boolean): AsyncGenerator<Uint8Array> {
    const { stream } = this;
    let isTaken = false;
    this.received += chunk.length;
    if (isLast) stream.end(chunk);
    else {
      stream.write(chunk, () => {
        isTaken = true;
        this.wake();
      });
    }
    for (;;) {
      if (this.failure) throw new Error(`it cannot be inflated: ${this.failure.message}`);
      const piece: Uint8Array | null = stream.read();
      if (piece) yield this.counted(piece);
      else if (isTaken || stream.readableEnded) break;
      else await this.nextEvent();
    }
    if (stream.bytesWritten < this.received) throw new Error("it goes on after the end of its stream");
  }

  close(): void {
    this.stream.destroy();
  }

  private nextEvent(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }

  private counted(piece: Uint8Array): Uint8Array {
    this.inflated += piece.length;
    if (this.inflated <= FREE_BYTES + MAX_RATIO * this.received) return piece;
    throw new Error(`it inflates to over ${MAX_RATIO} times its size`);
  }
}
