import { once } from "node:events";
import { type Transport, TransportError } from "@satchel-chain/client";
import { decode, encode } from "@satchel-chain/core";
import { PLACEHOLDER_RING_KEY } from "@satchel-chain/crypto";
import { type RelayMinerOptions, startRelayMiner } from "@satchel-chain/relayminer";
import { type RelayRequest, RelayRequestSchema, RelayResponseSchema } from "@satchel-chain/x-service/types";
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import type { Json } from "../../packages/client/test/pocket-node.js";
import { redisSkipReason, startRedis } from "../support/redis.js";
import { tempDir, waitFor } from "../support/resources.js";
import { application, delegation, gateway, proveEverything, serviceId, supplier } from "./actors.js";
import { startNetwork } from "./network.js";
import { post } from "./peers.js";

/** Two RelayMiners with one key. The first holds the lease, which lasts as long as the test unless it is given up. */
async function startPair(
  options: Parameters<typeof startNetwork>[0] = {},
  second: (own: Transport) => Transport = (own) => own,
) {
  const redis = await startRedis();
  const admin = new Redis(redis.url).on("error", () => {});
  onTestFinished(() => admin.disconnect());
  const sharedStore = { url: redis.url, leaseMs: 600_000 };
  const network = await startNetwork({ ...options, miner: () => ({ sharedStore }) });
  const other = await network.start({ listen: "127.0.0.1:0", client: second(network.client.transport) });
  network.peers.push(other);
  const miners = [network.miner, other] as const;
  const statusAt = async (index: number, relay: RelayRequest) => {
    const reply = await post(miners[index % 2]!.urls[0]!, relay);
    await reply.arrayBuffer();
    return reply.status;
  };
  const leaders = () => miners.map((miner) => miner.status().operators[0]?.leads);
  return { network, miners, admin, redis, statusAt, leaders };
}

describe.skipIf(redisSkipReason)("RelayMiners that share a store", () => {
  test("count a relay once wherever it is sent, and one of them claims and proves them all", async () => {
    const { network, miners, admin, statusAt } = await startPair();
    const relays = await Promise.all(Array.from({ length: 30 }, () => network.sign({ body: Buffer.alloc(100_000) })));
    const statuses = await Promise.all(relays.flatMap((relay) => [statusAt(0, relay), statusAt(1, relay)]));
    expect(new Set(statuses)).toEqual(new Set([200]));
    await network.advanceTo(24);
    expect(miners[1].status().sessions).toMatchObject([{ relays: 30, minedRelays: 30 }]);
    await network.advanceTo(31);
    expect(await network.settlements()).toMatchObject({ relays: 30, penalties: [] });
    expect(miners.map((miner) => miner.status())).toMatchObject([{ sessions: [] }, { sessions: [] }]);
    expect(miners.map((miner) => miner.status().settlement)).toEqual([
      { claim_sent: 1, proof_sent: 1, settled: 1 },
      {},
    ]);
    expect((await admin.keys("*")).map((key) => key.split(":").at(-1)).sort()).toEqual(["chain", "lease", "version"]);
  });

  test("share an application's budget, and the allowance of repeats", async () => {
    const genesis = (state: Json) =>
      Object.assign(state.shared.params, { compute_units_to_tokens_multiplier: "1500000000000" });
    const { network, statusAt } = await startPair({ genesis });
    const relays = await Promise.all(Array.from({ length: 10 }, () => network.sign()));
    const statuses = await Promise.all(relays.map((relay, index) => statusAt(index, relay)));
    expect([statuses.toSorted(), network.backend.seen.length]).toEqual([
      [...Array(4).fill(200), ...Array(6).fill(429)],
      4,
    ]);
    const again = relays[statuses.indexOf(200)]!;
    const repeats = await Promise.all(Array.from({ length: 110 }, (_, index) => statusAt(index, again)));
    expect(repeats.filter((status) => status === 200)).toHaveLength(104);
  });

  test("count a retry of a relay that another has taken and never answers", async () => {
    const { network, statusAt } = await startPair();
    const relay = await network.sign();
    const { reply } = network.backend;
    const stuck = new Promise<() => void>((resolve) => {
      network.backend.reply = ({ socket }) => resolve(() => socket.destroy());
    });
    const first = statusAt(0, relay);
    const fail = await stuck;
    network.backend.reply = reply;
    expect(await statusAt(1, relay)).toBe(200);
    fail();
    expect(await first).toBe(502);
    await network.advanceTo(30);
    expect(await network.settlements()).toMatchObject({ relays: 1, penalties: [] });
  });

  test("settle a WebSocket's relays, and leave out those that a first delegation has made unprovable", async () => {
    const { network, miners, statusAt } = await startPair({ stakes: { delegate: false } });
    await statusAt(1, await network.sign({}, { keys: [network.ring[0]!, PLACEHOLDER_RING_KEY] }));
    await network.client.submit({ signer: application, messages: [delegation] });
    await network.advanceTo(12);
    const socket = new WebSocket(miners[1].urls[0]!, { headers: { "target-service-id": serviceId } });
    await once(socket, "open");
    for (let sent = 0; sent < 3; sent++) {
      // The same answer each time, so two of the pairs are the same relay.
      socket.send(encode(RelayRequestSchema, await network.sign({}, { key: gateway.key })));
      expect(decode(RelayResponseSchema, (await once(socket, "message"))[0]).payload).not.toHaveLength(0);
    }
    await network.advanceTo(30);
    expect(await network.settlements()).toMatchObject({ relays: 3, penalties: [] });
  });

  test("pass the lease on between a claim and its proof when the holder stops", async () => {
    const { network, miners } = await startPair();
    await network.send(2);
    await network.advanceTo(24);
    await miners[0].close();
    await network.advanceTo(30);
    expect(miners[1].status().settlement).toEqual({ proof_sent: 1, settled: 1 });
  });

  test.each(["is stuck", "is down"])(
    "take the lease from a holder whose node %s, which then serves no old session",
    async (fault) => {
      let stuckAt: Awaited<ReturnType<Transport["status"]>> | undefined;
      const { network, miners, leaders, statusAt } = await startPair({}, (own) => ({
        ...{ ...own, onBlock: undefined },
        status: async () =>
          stuckAt && fault === "is down" ? Promise.reject(new TransportError("down")) : (stuckAt ?? own.status()),
      }));
      await miners[0].close();
      await miners[1].caughtUp();
      await network.restart();
      const [first, late] = [await network.sign(), await network.sign()];
      expect([await statusAt(1, first), leaders()[1]]).toEqual([200, true]);
      stuckAt = await network.client.status();
      await network.advanceTo(31);
      expect([network.miner.status().settlement.settled, leaders()[1], await statusAt(1, late)]).toEqual([
        1,
        false,
        410,
      ]);
    },
  );

  test("take the lease from a holder that can query, but cannot send its proof", async () => {
    let isDown = false;
    const { network, miners, leaders } = await startPair({}, (own) => ({
      ...own,
      broadcast: (tx) => (isDown ? Promise.reject(new TransportError("down")) : own.broadcast(tx)),
    }));
    await miners[0].close();
    await miners[1].caughtUp();
    await network.restart();
    await network.send(2);
    await network.advanceTo(25);
    expect(leaders()[1]).toBe(true);
    isDown = true;
    await network.advanceTo(30);
    expect(await network.settlements()).toMatchObject({ relays: 2, penalties: [] });
  });

  test("reopen no session when the lease passes to one whose node lags", async () => {
    let stuckAt: Awaited<ReturnType<Transport["status"]>> | undefined;
    const { network, miners, leaders, statusAt } = await startPair({}, (own) => ({
      ...{ ...own, onBlock: undefined },
      status: async () => stuckAt ?? own.status(),
    }));
    const [first, late] = [await network.sign(), await network.sign()];
    expect(await statusAt(1, first)).toBe(200);
    stuckAt = await network.client.status();
    await network.advanceTo(31);
    await miners[0].close();
    await miners[1].caughtUp();
    expect([leaders()[1], await statusAt(1, late)]).toEqual([true, 410]);
  });

  test("report a relay that the server has damaged, and claim the others", async () => {
    const { network, miners, admin } = await startPair();
    await network.send(3);
    const [paths] = await admin.keys("*:paths");
    const [member] = await admin.zpopminBuffer(paths!);
    member![9]! ^= 4;
    await admin.zadd(paths!, 0, member!);
    await network.advanceTo(30);
    expect(await network.settlements()).toMatchObject({ relays: 2, penalties: [] });
    expect(miners[0].status().warnings).toEqual([expect.stringContaining("bytes of damaged records")]);
  });

  test("let a holder that has lost its lease in the middle of a round seal and send nothing", async () => {
    let onQuery = async (_path: string) => {};
    const { network, miners, admin } = await startPair({}, (own) => ({
      ...own,
      query: async (path, ...rest) => onQuery(path).then(() => own.query(path, ...rest)),
    }));
    await network.send(1);
    await miners[0].close();
    await network.advanceTo(21);
    const lease = `satchel:relayminer:{${supplier.address}}:lease`;
    const loseLeaseAt = (name: string) => {
      onQuery = async (path) => void (path.endsWith(name) && (await admin.hset(lease, "holder", "another")));
    };
    loseLeaseAt("ParamsAtHeight");
    await network.advanceTo(22);
    expect(await admin.keys("*:seen")).toHaveLength(1);
    await admin.del(lease);
    loseLeaseAt("Simulate");
    await miners[1].caughtUp();
    expect([await admin.keys("*:seen"), miners[1].status().settlement.claim_sent]).toEqual([[], undefined]);
  });

  test("refuse relays while the server is away or full, and settle all that they answered", async () => {
    const { network, miners, redis, admin, statusAt } = await startPair({ genesis: proveEverything });
    await network.send(2);
    await redis.stop();
    expect([await statusAt(1, await network.sign()), miners[1].status().problems]).toEqual([
      503,
      ["the relay store cannot be written"],
    ]);
    await redis.start();
    for (const index of [0, 1])
      await waitFor("a relay to be served", async () => (await statusAt(index, await network.sign())) === 200);
    await admin.config("SET", "maxmemory", "1");
    expect(await statusAt(1, await network.sign())).toBe(503);
    await network.advanceTo(30);
    expect(await network.settlements()).toMatchObject({ relays: 4, penalties: [] });
    expect(miners[0].status().settlement.settled).toBe(1);
  });

  test("check the server, its format and its chain, and leave no session behind in LevelDB", async () => {
    const storeDir = tempDir();
    const network = await startNetwork({ miner: () => ({ storeDir }) });
    const redis = await startRedis({ requirepass: "hunter2", appendonly: "no", "maxmemory-policy": "allkeys-lru" });
    const url = redis.url.replace("//", "//:hunter2@");
    const admin = new Redis(url);
    onTestFinished(() => admin.disconnect());
    const start = (options: Partial<RelayMinerOptions> = {}) =>
      startRelayMiner({
        ...{ client: network.client, keys: [supplier.key], services: [{ serviceId, backend: network.backend.url }] },
        ...{ sharedStore: { url }, ...options },
      });
    await expect(start()).rejects.toThrow(/set appendonly yes; .*set maxmemory-policy noeviction/);
    const failure = await start({ sharedStore: { url: url.replace("hunter2", "hunter3") } }).catch(String);
    expect([/WRONGPASS/.test(`${failure}`), /hunter/.test(`${failure}`)]).toEqual([true, false]);

    for (const [name, value] of Object.entries({
      appendonly: "yes",
      appendfsync: "everysec",
      "maxmemory-policy": "noeviction",
    }))
      await admin.config("SET", name, value);
    await admin.set("newer:version", "2");
    await expect(start({ sharedStore: { url, prefix: "newer" } })).rejects.toThrow(
      "has format 2, and this release reads 1",
    );
    await network.send(1);
    await network.miner.close();
    await expect(start({ storeDir })).rejects.toThrow("still holds 1 sessions");

    await admin.hset(`satchel:relayminer:{${supplier.address}}:chain`, "id", "pocket-beta");
    network.miner = await start();
    await network.miner.caughtUp();
    expect(network.miner.status().warnings).toEqual([
      "the relay store fails: it holds the chain pocket-beta, and the node is on pocket",
      expect.stringContaining("appendfsync everysec, not always"),
    ]);
  });
});
