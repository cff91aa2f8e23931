import { decodeHttpResponse } from "@satchel-chain/client/relay";
import { concatBytes, PLACEHOLDER_RING_KEY, secp256k1 } from "@satchel-chain/crypto";
import { beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { suiteScope } from "../support/resources.js";
import { application, gateway, otherSupplier, serviceId, supplier } from "./actors.js";
import { startBackend } from "./backend.js";
import { type Network, startNetwork } from "./network.js";

const PASSWORD = "correct-horse";
const API_KEY = "key-0123456789";

describe("one RelayMiner", () => {
  const scope = suiteScope();
  const logs: unknown[] = [];
  const log = (...record: unknown[]) => void logs.push(record);
  const logger = { debug: log, info: log, warn: log, error: log, child: () => logger };
  let network: Network;
  const counted = () => network.miner.status().sessions[0]?.relays ?? 0;

  beforeAll(async () => {
    const miner = (url: string) => ({
      logger,
      keys: [supplier.key, gateway.key],
      monitors: ["127.0.0.1:0"],
      services: [
        {
          ...{ serviceId, timeoutMs: 1500, maxBodyBytes: 1 << 20 },
          backend: {
            url: `${url}/base?key=${API_KEY}`,
            authentication: { username: "me", password: PASSWORD },
            forwardPocketHeaders: true,
          },
          backends: { rest: { url: `${url}/rest`, headers: { "X-Token": "rest" } } },
        },
      ],
    });
    network = await startNetwork({ scope, miner });
  });
  beforeEach(() => {
    network.backend.seen.length = 0;
    network.backend.reply = (_request, _body, response) => response.end(`${Math.random()}`);
  });

  const stranger = {
    key: otherSupplier.key,
    keys: [otherSupplier, application].map(({ key }) => secp256k1.publicKey(key)),
  };
  test.each([
    ["bytes that are no relay", async () => Uint8Array.of(255, 255), "malformed"],
    ["an empty body", async () => new Uint8Array(), "session header is missing"],
    ["another service", () => network.sign({}, { header: { serviceId: "btc" } }), "service is not served"],
    ["a supplier without a key here", () => network.sign({}, { to: otherSupplier.address }), "supplier is not served"],
    ["a supplier without a seat", () => network.sign({}, { to: gateway.address }), "not in the session"],
    ["a wrong session id", () => network.sign({}, { header: { sessionId: "00" } }), "session is not valid"],
    ["a wrong end", () => network.sign({}, { header: { sessionEndBlockHeight: 30n } }), "from height 11 to 20"],
    [
      "a future session",
      () => network.sign({}, { header: { sessionStartBlockHeight: 21n, sessionEndBlockHeight: 30n } }),
      "starts after the latest height",
    ],
    [
      "no application",
      () => network.sign({}, { header: { applicationAddress: gateway.address } }),
      "session is not valid",
    ],
    ["a stranger in the ring", () => network.sign({}, stranger), "ring is not the application's"],
    [
      "the placeholder once there is a gateway",
      () => network.sign({}, { keys: [network.ring[0]!, PLACEHOLDER_RING_KEY] }),
      "ring is not the application's",
    ],
    [
      "a payload changed after signing",
      async () => ({ ...(await network.sign()), payload: (await network.sign({ url: "/other" })).payload }),
      "ring signature is not valid",
    ],
    ["a body over the limit", () => network.sign({ body: new Uint8Array((1 << 20) + 1) }), "too large"],
    ["a relay far over the limit", async () => new Uint8Array(2 << 20), "too large"],
    ["TRACE", () => network.sign({ method: "TRACE" }), "method is not served"],
    [
      "a line break in a header",
      () => network.sign({ headers: [["x", "a\r\nb: c"]] }),
      "header that HTTP does not allow",
    ],
    ["an escaped climb", () => network.sign({ url: "/a/..%2f..%2fadmin" }), "climbs out"],
  ])("refuses %s before the back end sees it", async (_, make, reason) => {
    const before = counted();
    const reply = await network.post(await make());
    expect(reply.refusal).toContain(reason);
    expect([reply.meta?.supplierOperatorSignature.length, network.backend.seen, counted()]).toEqual([0, [], before]);
  });

  test("sends to the configured back end alone, whatever the relay names", async () => {
    const decoy = await startBackend();
    scope(decoy.close);
    const host = new URL(decoy.url).host;
    const headers = [
      ["host", host],
      ["x-forwarded-host", host],
      ["authorization", "mine"],
      ["pocket-supplier", "me"],
    ] as const;
    for (const url of [`${decoy.url}/x?key=mine&a=1`, `//${host}/x?a=1`, `/\\${host}/x?a=1`, "/../../x?a=1"]) {
      await network.post(await network.sign({ url, headers }));
    }
    expect(network.backend.seen.map(({ url }) => url)).toEqual(Array(4).fill(`/base/x?a=1&key=${API_KEY}`));
    expect(network.backend.seen[0]!.headers).toMatchObject({
      host: new URL(network.backend.url).host,
      authorization: `Basic ${btoa(`me:${PASSWORD}`)}`,
      "pocket-supplier": supplier.address,
      "pocket-session-end-height": "20",
    });
    expect(network.backend.seen[0]!.headers).not.toHaveProperty("x-forwarded-host");

    network.backend.reply = ({ url }, _body, response) => response.writeHead(307, { location: decoy.url + url }).end();
    const redirect = decodeHttpResponse((await network.post(await network.sign())).payload);
    expect([redirect.status, JSON.stringify(redirect).includes(API_KEY), decoy.seen]).toEqual([307, false, []]);
  });

  test("chooses the back end by RPC type", async () => {
    await network.post(await network.sign({ method: "GET", url: "/blocks/1", body: new Uint8Array() }), {
      "rpc-type": "4",
    });
    expect(network.backend.seen).toMatchObject([
      { method: "GET", url: "/rest/blocks/1", headers: { "x-token": "rest" } },
    ]);
  });

  test("counts a relay once, however it is sent again", async () => {
    const relay = await network.sign();
    const padded = {
      ...relay,
      meta: { ...relay.meta!, signature: concatBytes(relay.meta!.signature, Uint8Array.of(0)) },
    };
    const before = counted();
    const replies = await Promise.all([relay, relay, padded].map((each) => network.post(each)));
    expect([replies.map(({ refusal }) => refusal), counted() - before]).toEqual([Array(3).fill(undefined), 1]);
    const more = await Promise.all(Array.from({ length: 130 }, () => network.post(relay)));
    expect(more.some(({ refusal }) => refusal?.includes("sent twice"))).toBe(true);
  });

  test.each<[string, Network["backend"]["reply"], string | undefined]>([
    ["a server's error", (_request, _body, response) => response.writeHead(503).end(), undefined],
    ["a broken connection", (request) => request.socket.destroy(), "the back end failed"],
    ["silence", () => {}, "the back end did not answer in time: 1500 ms"],
    [
      "too long an answer",
      (_request, _body, response) => response.end(Buffer.alloc(2 << 20)),
      "the back end's response is too large: over 1048576 bytes",
    ],
  ])("does not count %s", async (_, reply, refusal) => {
    network.backend.reply = reply;
    const before = counted();
    expect([(await network.post(await network.sign())).refusal, counted()]).toEqual([refusal, before]);
    expect(JSON.stringify(logs)).not.toMatch(new RegExp(`${PASSWORD}|${API_KEY}`));
  });

  test("serves but does not mine a request that no proof could hold", async () => {
    const before = counted();
    expect((await network.post(await network.sign({ body: new Uint8Array(600_000) }))).refusal).toBeUndefined();
    expect([counted(), network.miner.status().answered.too_large_to_prove]).toEqual([before, 1]);
  });

  test("reports metrics, and whether its back ends answer", async () => {
    await network.post(await network.sign());
    await network.post(new Uint8Array());
    const get = (route: string) => fetch(network.miner.monitorUrls[0] + route);
    const metrics = await (await get("/metrics")).text();
    expect(metrics).toContain(`relayminer_relays_total{service_id="eth",outcome="mined"} ${counted()}\n`);
    expect(metrics).toContain(
      `relayminer_relays_refused_total{reason="malformed"} ${network.miner.status().refused.malformed}\n`,
    );
    expect((await get("/ping")).status).toBe(204);
    network.backend.reply = (_request, _body, response) => response.writeHead(502).end();
    expect((await get("/ping")).status).toBe(502);
  });
});

test("takes a late relay during the grace period only", async () => {
  const network = await startNetwork();
  const [inTime, late] = [await network.sign(), await network.sign()];
  await network.advanceTo(21);
  expect((await network.post(inTime)).refusal).toBeUndefined();
  await network.advanceTo(22);
  expect((await network.post(late)).refusal).toContain("the session is over");
});

test.each([false, true])("stops counting at the application's budget (over-servicing: %s)", async (overServicing) => {
  // Half of the stake of 100 POKT pays for four relays of 10.5 POKT with their 10% of inflation.
  const network = await startNetwork({
    genesis: (state) => Object.assign(state.shared.params, { compute_units_to_tokens_multiplier: "1500000000000" }),
    miner: () => ({ overServicing }),
  });
  await network.send(4);
  const { relayMinerError } = await network.post(await network.sign());
  expect([relayMinerError?.code, network.miner.status().sessions[0]?.relays]).toEqual([
    overServicing ? undefined : 7,
    4,
  ]);
});

test("pushes back when it is full, counts that, and answers what it holds before it stops", async () => {
  const network = await startNetwork({ miner: () => ({ limits: { relaysInFlight: 1 } }) });
  let release: (() => void) | undefined;
  network.backend.reply = (_request, _body, response) => {
    release = () => response.end("done");
  };
  const first = network.post(await network.sign());
  await vi.waitFor(() => expect(release).toBeDefined(), 10_000);
  expect(await network.post(await network.sign())).toMatchObject({
    status: 503,
    refusal: "the RelayMiner is overloaded",
  });
  expect(network.miner.status().refused).toEqual({ overloaded: 1 });
  const closed = network.miner.close();
  release?.();
  expect((await first).refusal).toBeUndefined();
  await closed;
});
