import { gzipSync } from "node:zlib";
import { bytesToUtf8, utf8ToBytes } from "@satchel-chain/crypto";
import { MsgDelegateToGatewaySchema } from "@satchel-chain/x-application/types";
import { RPCType } from "@satchel-chain/x-shared/types";
import { createPublicClient, http } from "viem";
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from "vitest";
import { WebSocket } from "ws";
import { createClient, message, rpc } from "../src/index.js";
import { createRelayClient, type RelayClientOptions } from "../src/relay/index.js";
import {
  addService,
  alice,
  bob,
  carol,
  dave,
  type PocketNode,
  stakeApplication,
  stakeGateway,
  stakeSupplier,
  startPocketNode,
} from "./pocket-node.js";
import { type Behaviour, startStubSupplier } from "./stub-supplier.js";

// Alice is the application, Bob a gateway, and Carol and Dave supply.
let node: PocketNode;
let stubs: Awaited<ReturnType<typeof startStubSupplier>>[];
const serviceId = "eth";
const body = utf8ToBytes("ping");
const relays = (options: Partial<RelayClientOptions> = {}) =>
  createRelayClient({ client: node.client, privateKey: alice.key, WebSocket, ...options });

beforeAll(async () => {
  node = await startPocketNode();
  stubs = await Promise.all([carol, dave].map(({ key }) => startStubSupplier(node.client, key)));
  await node.client.send({
    signer: alice,
    messages: [addService(alice, serviceId), stakeApplication(alice, serviceId)],
  });
  await node.client.send({ signer: bob, messages: [stakeGateway(bob)] });
  for (const [i, signer] of [carol, dave].entries()) {
    const endpoints = [
      { url: `http://${stubs[i]!.host}`, rpcType: RPCType.JSON_RPC },
      { url: `ws://${stubs[i]!.host}`, rpcType: RPCType.WEBSOCKET },
    ];
    await node.client.send({ signer, messages: [stakeSupplier(signer, serviceId, endpoints)] });
  }
  await node.mine(20);
});
beforeEach(() => {
  for (const stub of stubs) Object.assign(stub, { behaviour: {} }).seen.length = 0;
});
afterAll(async () => {
  for (const stub of stubs) stub.close();
  await node.close();
});

const everywhere = (behaviour: Behaviour) => stubs.forEach((stub) => void Object.assign(stub, { behaviour }));

it("signs as the application, and as a gateway once it is delegated to", async () => {
  const application = relays();
  const gateway = relays({ privateKey: bob.key, applications: [carol.address, alice.address] });
  expect(bytesToUtf8((await application.relay({ serviceId, body })).body)).toBe("ping");
  await expect(gateway.relay({ serviceId, body })).rejects.toMatchObject({
    code: "no-session",
    message: expect.stringContaining("has not delegated"),
  });
  const delegate = message(MsgDelegateToGatewaySchema, { appAddress: alice.address, gatewayAddress: bob.address });
  await node.client.send({ signer: alice, messages: [delegate] });
  for (const sender of [gateway, gateway, application]) {
    expect((await sender.relay({ serviceId, body })).sessionHeader.applicationAddress).toBe(alice.address);
  }
});

it("asks for a session once, and moves to the next when a supplier refuses the old one", async () => {
  const transport = rpc(node.rpc);
  const query = vi.spyOn(transport, "query");
  const client = relays({ client: createClient({ transport }), heightMaxAgeMs: 3_600_000 });
  const results = await Promise.all([1, 2, 3, 4].map(() => client.relay({ serviceId, body })));
  expect(query.mock.calls.filter(([path]) => path.endsWith("GetSession"))).toHaveLength(1);
  await node.mine(10);
  const next = await client.relay({ serviceId, body, supplier: carol.address });
  expect(next.sessionHeader.sessionStartBlockHeight).toBeGreaterThan(results[0]!.sessionHeader.sessionEndBlockHeight);
});

it("goes on relaying while the node is away", async () => {
  const transport = rpc(node.rpc);
  const client = relays({ client: createClient({ transport }), heightMaxAgeMs: 0 });
  const request = { serviceId, body, supplier: dave.address };
  await client.relay(request);
  transport.status = transport.query = () => Promise.reject(new Error("away"));
  expect((await client.relay(request)).status).toBe(200);
});

it.each<[string, Behaviour]>([
  ["does not match its signed hash", { afterSigning: (response) => void response.payload.fill(1, 0, 1) }],
  [
    "signature is not the supplier's",
    { afterSigning: (response) => void response.meta!.supplierOperatorSignature.reverse() },
  ],
  [
    "is not signed",
    { afterSigning: (response) => void Object.assign(response.meta!, { supplierOperatorSignature: new Uint8Array() }) },
  ],
  [
    "for another session",
    { beforeSigning: (response) => void Object.assign(response.meta!.sessionHeader!, { sessionId: "other" }) },
  ],
  ["not a final HTTP status", { backEnd: () => ({ status: 101, headers: [], body }) }],
  ["larger than 2000 bytes", { backEnd: () => ({ status: 200, headers: [], body: new Uint8Array(5000) }) }],
  ["HTTP 502", { fault: 502 }],
  ["HTTP 307", { fault: 307 }],
  ["not a relay response", { fault: 200 }],
])("tries another supplier after: %s", async (reason, behaviour) => {
  stubs[0]!.behaviour = behaviour;
  const client = relays({ maxResponseBytes: 2000 });
  await expect(client.relay({ serviceId, body, supplier: carol.address })).rejects.toMatchObject({
    code: "failed",
    message: expect.stringContaining(reason),
    failures: [{ supplier: carol.address }],
  });
  const random = vi.spyOn(Math, "random");
  for (const choice of [0, 0.99]) {
    random.mockReturnValue(choice);
    expect((await relays({ maxResponseBytes: 2000 }).relay({ serviceId, body })).supplier).toBe(dave.address);
  }
  random.mockRestore();
});

it("stops at a timeout, an abort, a large body, or when no endpoint will do", async () => {
  everywhere({ fault: "silence" });
  await expect(relays({ timeoutMs: 20 }).relay({ serviceId, body })).rejects.toThrow(
    /no answer in 20 ms; .*no answer in 20 ms/,
  );
  await expect(relays().relay({ serviceId, body, signal: AbortSignal.timeout(30) })).rejects.toMatchObject({
    name: "TimeoutError",
  });
  await expect(relays({ maxRequestBytes: 3 }).relay({ serviceId, body })).rejects.toMatchObject({ code: "too-large" });
  await expect(relays({ acceptEndpoint: () => false }).relay({ serviceId })).rejects.toMatchObject({
    code: "no-supplier",
  });
  await expect(relays().relay({ serviceId, rpcType: RPCType.REST })).rejects.toMatchObject({ code: "no-supplier" });
  await expect(relays().relay({ serviceId: "other" })).rejects.toMatchObject({ code: "no-session" });
});

describe("fetch", () => {
  it("is a transport for viem", async () => {
    everywhere({
      backEnd(request) {
        const { id, method } = JSON.parse(bytesToUtf8(request.body));
        const reply = JSON.stringify({ jsonrpc: "2.0", id, result: method === "eth_blockNumber" ? "0x2a" : null });
        return { status: 200, headers: [["content-type", "application/json"]], body: utf8ToBytes(reply) };
      },
    });
    const viem = createPublicClient({
      transport: http("http://relay.invalid", { fetchFn: relays().fetch({ serviceId }) }),
    });
    expect(await viem.getBlockNumber()).toBe(42n);
    expect(stubs.flatMap(({ seen }) => seen).map(({ headers }) => headers["rpc-type"])).toEqual(["3"]);
  });

  it("carries the path, headers and status, and undoes compression", async () => {
    everywhere({
      backEnd: ({ method, url, headers }) => ({
        status: 404,
        headers: [["content-encoding", "gzip"]],
        body: gzipSync(JSON.stringify({ method, url, headers })),
      }),
    });
    const response = await relays().fetch({ serviceId })("/v1/a b?c=1", { headers: { "X-Trace": "7" } });
    expect([response.status, await response.json()]).toEqual([
      404,
      { method: "GET", url: "/v1/a%20b?c=1", headers: [["x-trace", "7"]] },
    ]);
  });
});

describe("WebSocket", () => {
  async function connect() {
    const events: unknown[] = [];
    const listener = {
      onMessage: (data: Uint8Array) => events.push(bytesToUtf8(data)),
      onClose: (event: unknown) => events.push(event),
    };
    return { events, socket: await relays().connect({ serviceId, supplier: carol.address, ...listener }) };
  }

  it("signs and verifies each message, until the supplier closes", async () => {
    const { socket, events } = await connect();
    socket.send("one");
    await vi.waitFor(() => expect(events).toEqual(["echo one"]), 30_000);
    expect(stubs[0]!.seen[0]!.headers).toMatchObject({
      "rpc-type": "2",
      "target-service-id": serviceId,
      "app-address": alice.address,
    });
    stubs[0]!.hangUp();
    await vi.waitFor(() => expect(events).toEqual(["echo one", { code: 1000, reason: "session over" }]), 30_000);
    expect(() => socket.send("two")).toThrow("closed");
  });

  it("closes on a forged message", async () => {
    everywhere({ afterSigning: (response) => void response.payload.reverse() });
    const { socket, events } = await connect();
    socket.send("one");
    await vi.waitFor(
      () => expect(events).toEqual([{ code: 1008, reason: "the payload does not match its signed hash" }]),
      30_000,
    );
  });
});
