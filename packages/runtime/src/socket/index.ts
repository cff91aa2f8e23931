import { createServer, type Socket } from "node:net";
import { type AbciApplication, decode, encode, type Logger, make, silentLogger } from "@satchel-chain/core";
import { RequestSchema, ResponseExceptionSchema, ResponseSchema } from "@satchel-chain/core/types/tendermint.abci";
import { BurstPoller } from "./burst-poller.js";
import { type Answer, type Call, changesState, dispatch } from "./dispatch.js";
import { FrameReader, toFrames } from "./frames.js";
import { listen } from "./listen.js";

export interface AbciServerOptions {
  /** `tcp://HOST:PORT` or `unix://PATH`. Port 0 takes a free one. */
  address: string;
  logger?: Logger;
  /** Called once, after the exception response, when InitChain, FinalizeBlock or Commit has thrown. */
  onFatal?(error: Error): void;
  /** 512 MiB by default, since InitChain carries the whole genesis. A longer message ends its connection. */
  maxMessageBytes?: number;
}

export interface AbciServer {
  /** With the real port. */
  readonly address: string;
  /** Lets the call in progress finish, and starts no other. */
  close(): Promise<void>;
}

/** Requests that arrived together. Their responses leave together. */
interface Batch {
  socket: Socket;
  frames: Uint8Array[];
}

const encodeAnswer = (value: Answer): Uint8Array =>
  encode(ResponseSchema, { $typeName: ResponseSchema.typeName, value });

const exception = ({ message }: Error): Uint8Array =>
  encodeAnswer({ case: "exception", value: make(ResponseExceptionSchema, { error: message }) });

const toError = (thrown: unknown): Error => (thrown instanceof Error ? thrown : new Error(String(thrown)));

function send(socket: Socket, messages: readonly Uint8Array[], sent: (() => void) | undefined): void {
  const pieces = toFrames(messages);
  for (const piece of pieces) socket.write(piece, piece === pieces.at(-1) ? sent : undefined);
}

/** Serves an application over CometBFT 0.38's socket protocol. Calls never overlap, whatever their connection. */
export async function serveAbci(app: AbciApplication, options: AbciServerOptions): Promise<AbciServer> {
  const { logger = silentLogger, maxMessageBytes = 512 * 2 ** 20, onFatal } = options;
  const sockets = new Set<Socket>();
  const waiting: Batch[] = [];
  const poller = new BurstPoller();
  let busy = false;
  let working: Promise<void> | undefined;
  let closed = false;
  let fatal: Error | undefined;

  async function answer({ socket, frames }: Batch): Promise<void> {
    const wasFatal = fatal;
    const responses: Uint8Array[] = [];
    for (const frame of frames) {
      if (closed) break;
      let call: Call | undefined;
      try {
        call = decode(RequestSchema, frame).value;
        if (fatal && changesState(call)) throw fatal;
        const result = dispatch(app, call);
        responses.push(encodeAnswer(result instanceof Promise ? await result : result));
      } catch (thrown) {
        const error = toError(thrown);
        logger.error({ err: error, call: call?.case }, "ABCI call failed");
        responses.push(exception(error));
        if (call && changesState(call)) fatal ??= error;
      }
    }
    const failure = fatal;
    const sent = failure && !wasFatal ? () => onFatal?.(failure) : undefined;
    send(socket, responses, sent);
    // A peer that does not read its responses is not read from either.
    if (socket.writableNeedDrain) socket.pause();
    else socket.resume();
    poller.answered();
  }

  async function work(): Promise<void> {
    busy = true;
    for (let batch = waiting.shift(); batch; batch = waiting.shift()) await answer(batch);
    busy = false;
  }

  const server = createServer({ noDelay: true }, (socket) => {
    const reader = new FrameReader(maxMessageBytes);
    sockets.add(socket);
    socket.on("close", () => sockets.delete(socket));
    socket.on("error", (error) => logger.debug({ err: error }, "ABCI connection lost"));
    socket.on("drain", () => socket.resume());
    socket.on("data", (chunk) => {
      let frames: Uint8Array[];
      try {
        frames = reader.read(chunk);
      } catch (thrown) {
        logger.warn({ err: thrown }, "ABCI connection refused");
        send(socket.removeAllListeners("data"), [exception(toError(thrown))], () => socket.destroy());
        return;
      }
      if (frames.length === 0) return;
      poller.asked();
      waiting.push({ socket, frames });
      if (busy) socket.pause();
      else working = work();
    });
  });

  const address = await listen(server, options.address);
  server.on("error", (error) => logger.error({ err: error }, "ABCI server error"));
  return {
    address,
    async close() {
      closed = true;
      const stopped = new Promise((resolve) => server.close(resolve));
      await working;
      for (const socket of sockets) socket.destroy();
      await stopped;
    },
  };
}
