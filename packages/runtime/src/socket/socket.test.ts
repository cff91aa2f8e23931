import { once } from "node:events";
import { linkSync, mkdtempSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { MessageInitShape } from "@bufbuild/protobuf";
import { sizeDelimitedDecodeStream, sizeDelimitedEncode } from "@bufbuild/protobuf/wire";
import { type AbciApplication, make } from "@satchel-chain/core";
import * as abci from "@satchel-chain/core/types/tendermint.abci";
import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { FrameReader, toFrames } from "./frames.js";
import { type AbciServerOptions, serveAbci } from "./index.js";

type Call = MessageInitShape<typeof abci.RequestSchema>["value"];

async function serve(app: Partial<AbciApplication>, options: Partial<AbciServerOptions> = {}) {
  const server = await serveAbci(app as AbciApplication, { address: "tcp://127.0.0.1:0", ...options });
  onTestFinished(() => server.close());
  return server;
}

function client(address: string) {
  const url = new URL(address);
  const socket = url.protocol === "unix:" ? connect(url.pathname) : connect(Number(url.port), url.hostname);
  const responses = sizeDelimitedDecodeStream(abci.ResponseSchema, socket);
  const next = async () => (await responses.next()).value?.value;
  function send(...calls: Call[]) {
    const frames = calls.map((value) => sizeDelimitedEncode(abci.RequestSchema, make(abci.RequestSchema, { value })));
    socket.write(Buffer.concat(frames));
    return Promise.all(calls.map(next));
  }
  return { socket, send, next };
}

const echo = (message: string): Call => ({ case: "echo", value: { message } });
const call = (name: string) => ({ case: name, value: {} }) as Call;

it("reads the same frames however the stream is cut", () => {
  const messages = fc.array(fc.uint8Array({ maxLength: 300, size: "max" }));
  const property = fc.property(messages, fc.integer({ min: 1, max: 400 }), (sent, step) => {
    const [stream, reader, read] = [Buffer.concat(toFrames(sent)), new FrameReader(300), [] as Uint8Array[]];
    for (let at = 0; at < stream.length; at += step) read.push(...reader.read(stream.subarray(at, at + step)));
    expect(read).toEqual(sent);
  });
  fc.assert(property, { seed: 1 });
});

it("answers every call with the application's response, in order", async () => {
  const fields = abci.ResponseSchema.fields.filter(({ localName }) => !/exception|echo|flush/.test(localName));
  const asynchronous = /finalize|commit|snapshot/i;
  const methods = fields.map(({ localName, message }) => {
    const response = make(message!);
    return [localName, () => (asynchronous.test(localName) ? Promise.resolve(response) : response)];
  });
  const { send } = client((await serve(Object.fromEntries(methods))).address);
  const names = [...fields.map(({ localName }) => localName), "flush"];
  expect((await send(...names.map(call))).map((answer) => answer?.case)).toEqual(names);
  const long = "x".repeat(500_000);
  expect(await send(echo(long))).toMatchObject([{ value: { message: long } }]);
});

it("holds one connection's call until another's is done", async () => {
  const order: string[] = [];
  const { address } = await serve({
    async commit() {
      queried = second.send(call("info"));
      await new Promise((resolve) => setTimeout(resolve, 20));
      order.push("commit");
      return make(abci.ResponseCommitSchema);
    },
    info() {
      order.push("info");
      return make(abci.ResponseInfoSchema);
    },
  });
  const second = client(address);
  let queried: Promise<unknown> | undefined;
  await client(address).send(call("commit"));
  await queried;
  expect(order).toEqual(["commit", "info"]);
  expect(await second.send(echo("still read"))).toHaveLength(1);
});

it.each(["initChain", "finalizeBlock", "commit"])("is fatal when %s throws, and commits nothing more", async (name) => {
  const [error, onFatal, commit] = [new Error("halt"), vi.fn(), vi.fn()];
  const fail = () => {
    throw error;
  };
  const { send } = client((await serve({ commit, [name]: fail }, { onFatal })).address);
  const exception = { case: "exception", value: { error: "halt" } };
  expect(await send(call(name), call("commit"))).toMatchObject([exception, exception]);
  expect(await send(call("commit"))).toMatchObject([exception]);
  expect(onFatal.mock.calls).toEqual([[error]]);
  expect(commit).not.toHaveBeenCalled();
});

it("survives a failing query, a malformed message and one that is too long", async () => {
  const onFatal = vi.fn();
  const { address } = await serve({ query: () => JSON.parse("{") }, { onFatal, maxMessageBytes: 100 });
  const { socket, send, next } = client(address);
  expect(await send(call("query"), undefined)).toMatchObject([{ case: "exception" }, { case: "exception" }]);
  socket.write(Uint8Array.of(2, 0x0a, 0x7f));
  expect(await next()).toMatchObject({ case: "exception" });
  socket.write(Uint8Array.of(101));
  expect(await next()).toMatchObject({ value: { error: expect.stringContaining("limit of 100 bytes") } });
  expect(await next()).toBeUndefined();
  expect(await client(address).send(echo("on"))).toMatchObject([{ case: "echo" }]);
  expect(onFatal).not.toHaveBeenCalled();
});

it("takes over a dead Unix socket, and never a live address", async () => {
  const folder = mkdtempSync(join(tmpdir(), "satchel-abci-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const first = await serve({}, { address: `unix://${folder}/a` });
  await expect(serve({}, { address: first.address })).rejects.toThrow("already in use");
  linkSync(`${folder}/a`, `${folder}/b`); // The second name outlives the server, as after a kill.
  await first.close();
  const { socket, send } = client((await serve({}, { address: `unix://${folder}/b` })).address);
  await once(socket, "connect");
  expect(await send(echo("hi"))).toMatchObject([{ case: "echo" }]);

  await expect(serve({}, { address: (await serve({})).address })).rejects.toThrow("already in use");
  await expect(serve({}, { address: "http://127.0.0.1" })).rejects.toThrow("expected tcp://HOST:PORT");
});
