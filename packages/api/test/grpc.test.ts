import { once } from "node:events";
import { Agent, request } from "node:http";
import { connect as connectHttp2 } from "node:http2";
import { connect } from "node:net";
import { gzipSync } from "node:zlib";
import { BinaryWriter } from "@bufbuild/protobuf/wire";
import { silentLogger } from "@satchel-chain/core";
import { createApplication, defineChain } from "@satchel-chain/runtime";
import { MultiStore } from "@satchel-chain/store";
import { expect, onTestFinished, test, vi } from "vitest";
import { kvChain } from "../../engine/test/kv-chain.js";
import { type GrpcOptions, serveGrpc, serveRest } from "../src/index.js";

const SYNCING = "/cosmos.base.tendermint.v1beta1.Service/GetSyncing";
const LATEST_BLOCK = "/cosmos.base.tendermint.v1beta1.Service/GetLatestBlock";

async function grpcServer(options: GrpcOptions, serve = serveGrpc) {
  const names = { name: "demo", version: "1.0.0", addressPrefix: "demo", denom: "udemo" };
  const chain = defineChain({ ...names, modules: [], ports: () => ({}) });
  const { description } = createApplication(chain, { store: await MultiStore.open() });
  const { engine, block } = await kvChain();
  const server = await serve(engine, description, { port: 0, ...options });
  onTestFinished(() => server.close());
  return { ...server, block };
}

function startCall(url: string, path = SYNCING, headers = {}) {
  const session = connectHttp2(url).on("error", () => {});
  onTestFinished(() => session.destroy());
  const call = session.request({ ":method": "POST", ":path": path, "content-type": "application/grpc", ...headers });
  return { session, call: call.on("error", () => {}).resume() };
}

function framed(message: Uint8Array, flag = 0) {
  const frame = Buffer.concat([Uint8Array.of(flag, 0, 0, 0, 0), message]);
  frame.writeUInt32BE(message.length, 1);
  return frame;
}

async function statusOfCall(url: string, body: Uint8Array = new Uint8Array(5), headers = {}) {
  const { call } = startCall(url, SYNCING, headers);
  call.end(body);
  return new Promise((resolve) => {
    const onHeaders = (all) => all["grpc-status"] && resolve(all["grpc-status"]);
    call.on("response", onHeaders).on("trailers", onHeaders).on("close", resolve);
  });
}

const GZIP = { "grpc-encoding": "gzip" };
/** One unknown field. */
const padding = (length: number) => new BinaryWriter().tag(9, 2).bytes(new Uint8Array(length)).finish();

test.each([
  ["a message of the greatest size", framed(padding(997)), {}, "0"],
  ["a compressed message", framed(gzipSync(padding(997)), 1), GZIP, "0"],
  ["a larger message", framed(padding(998)), {}, "8"],
  ["one that inflates to more", framed(gzipSync(padding(998)), 1), GZIP, "8"],
  ["no message", new Uint8Array(), {}, "3"],
  ["half a message", framed(padding(10)).subarray(0, 9), {}, "3"],
  ["two messages", new Uint8Array(10), {}, "3"],
  ["compression without a name", framed(padding(1), 1), {}, "13"],
  ["a height that is no number", new Uint8Array(5), { "x-cosmos-block-height": "\xff" }, "3"],
  ["an unknown method", new Uint8Array(5), { ":path": "/no.Such/Method" }, "12"],
])("%s gets its status", async (_, body, headers, status) => {
  expect(await statusOfCall((await grpcServer({ maxBodyBytes: 1000 })).url, body, headers)).toBe(status);
});

test.each([
  ["plain", framed(padding(900_000)).subarray(0, 500_000), {}],
  ["gRPC-Web", framed(padding(900_000)).subarray(0, 500_000), { "content-type": "application/grpc-web" }],
  ["compressed", framed(new Uint8Array(900), 1).subarray(0, 490), GZIP],
])("%s calls that never end have one bound, and a small one gets past them", async (_, start, headers) => {
  const { url } = await grpcServer({ maxPendingBytes: 1_200_000 });
  const calls = Array.from({ length: 5 }, () => startCall(url, SYNCING, headers).call);
  for (const call of calls) call.write(start);
  await expect.poll(() => calls.filter(({ destroyed }) => destroyed).length, { timeout: 20_000 }).toBe(3);
  expect(await statusOfCall(url)).toBe("0");
});

test("calls without a byte count too, and those that are answered no longer do", async () => {
  const { url } = await grpcServer({ maxPendingBytes: 50_000 });
  for (let i = 0; i < 12; i++)
    for (const headers of [{}, GZIP]) expect(await statusOfCall(url, undefined, headers)).toBe("0");
  const { session } = startCall(url);
  const closed = new Promise((resolve) => session.on("close", resolve));
  for (let i = 0; i < 20; i++) {
    session
      .request({ ":method": "POST", ":path": SYNCING, "content-type": "application/grpc" })
      .on("error", () => {})
      .resume();
  }
  await closed;
  expect(await statusOfCall(url)).toBe("0");
});

test("so it is with Connect's calls on one HTTP/1.1 connection", async () => {
  const { url } = await grpcServer({ maxPendingBytes: 50_000 }, serveRest);
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  onTestFinished(() => agent.destroy());
  for (let i = 0; i < 30; i++) {
    const call = request(url + SYNCING, { agent, method: "POST", headers: { "content-type": "application/json" } });
    const [response] = await once(call.end("{}"), "response");
    await once(response.resume(), "end");
    expect([response.statusCode, call.reusedSocket]).toEqual([200, i > 0]);
  }
});

test("idle connections that fill the server are logged and then closed, so that queries work again", async () => {
  const warn = vi.fn();
  const { url, port } = await grpcServer({ maxConnections: 3, idleTimeout: 500, logger: { ...silentLogger, warn } });
  // These never close their side, even when the server has closed its own.
  const idle = Array.from({ length: 5 }, () => connect({ port, host: "127.0.0.1", allowHalfOpen: true }).resume());
  onTestFinished(() => void idle.map((socket) => socket.destroy()));
  await Promise.all(idle.map((socket) => once(socket, "end")));
  expect(warn.mock.calls).toEqual([[{ limit: 3 }, expect.stringContaining("gRPC refuses new connections")]]);
  await expect.poll(() => statusOfCall(url), { timeout: 20_000 }).toBe("0");
});

test("a call that never sends its request does not keep its connection", async () => {
  const { session, call } = startCall((await grpcServer({ idleTimeout: 100 })).url);
  await new Promise((resolve) => session.on("close", resolve));
  expect(call.destroyed).toBe(true);
});

test("replies that nobody reads have one bound", async () => {
  const warn = vi.fn();
  const server = await grpcServer({ maxUnsentBytes: 1_200_000, logger: { ...silentLogger, warn } });
  await server.block(`${"k".repeat(250_000)}=fail`);
  // Each reply has the block twice, so two fit.
  for (let i = 0; i < 5; i++) startCall(server.url, LATEST_BLOCK).call.pause().end(new Uint8Array(5));
  await expect.poll(() => warn.mock.calls.length, { timeout: 20_000 }).toBe(3);
  expect(await statusOfCall(server.url)).toBe("0");
});
