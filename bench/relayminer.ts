// Drives a built `satchel relayminer start` with signed relays, through whole sessions with their claims and proofs.
// npm run bench -- relayminer [--relays 40000] [--store leveldb|redis] [--workers N] [--ring-go-ms MS] [--json]
//   [--ring-go-tests FILE] [--large-replies N]
// With the time that ring-go takes to verify a ring of two on this machine, it gives the ratio to that too.
// A shared host changes speed, so --ring-go-tests takes that time after each block, from ring-go's compiled tests.
// With --large-replies it ends by asking for so many replies of 19 MB at once, and gives the peak of memory (on Linux).
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { createRelayClient, encodeHttpRequest, signRelayRequest } from "@satchel-chain/client/relay";
import { decode, encode } from "@satchel-chain/core";
import { decodeRingSignature, secp256k1, sha256, signRing, verifyRingSignature } from "@satchel-chain/crypto";
import { RelayRequestSchema, RelayResponseSchema } from "@satchel-chain/x-service/types";
import { Redis } from "ioredis";
import { Pool } from "undici";
import { startPocketNode } from "../packages/client/test/pocket-node.js";
import {
  application,
  gateway,
  proveEverything,
  serviceId,
  settlements,
  stakeAll,
  supplier,
} from "../tests/relayminer/actors.js";
import { startBackend } from "../tests/relayminer/backend.js";
import { writeHome } from "../tests/relayminer/home.js";
import { startRedis } from "../tests/support/redis.js";
import { median } from "./harness/play.js";

const BIN = process.env.SATCHEL_BIN || fileURLToPath(new URL("../apps/cli/bin/satchel.js", import.meta.url));
const RELAYS_PER_BLOCK = 2000;
const WARM_UP_BLOCKS = 4;
const CONCURRENCY = 64;
const LATENCY_SAMPLES = 1000;
const LARGE_REPLY_BYTES = 19_000_000;
const BODY = Buffer.from('{"jsonrpc":"2.0","id":1,"method":"eth_blockNumber","params":[]}');

const { values: flags } = parseArgs({
  options: {
    relays: { type: "string", default: "40000" },
    store: { type: "string", default: "leveldb" },
    workers: { type: "string" },
    "ring-go-ms": { type: "string" },
    "ring-go-tests": { type: "string" },
    "large-replies": { type: "string", default: "0" },
    json: { type: "boolean" },
  },
});
const blocks = Math.ceil(Number(flags.relays) / RELAYS_PER_BLOCK);
if (!(blocks > 0)) throw new Error("--relays must be a number above 0");
if (!["leveldb", "redis"].includes(flags.store)) throw new Error("--store must be leveldb or redis");
const givenRingGoMs = flags["ring-go-ms"] === undefined ? undefined : Number(flags["ring-go-ms"]);
if (givenRingGoMs !== undefined && !(givenRingGoMs > 0)) throw new Error("--ring-go-ms must be a number above 0");
const largeReplies = Number(flags["large-replies"]);
if (!(largeReplies >= 0)) throw new Error("--large-replies must be a number");

const node = await startPocketNode({}, (state) => {
  proveEverything(state);
  // Every relay is mined and stored, which is the costliest case, and the stake pays for them all.
  state.service.params.target_num_relays = "1000000000";
  state.shared.params.compute_units_to_tokens_multiplier = "1000000";
});
const backend = await startBackend({ record: false });
const home = mkdtempSync(join(tmpdir(), "satchel-bench-"));
const cleanUps: (() => unknown)[] = [];
const redis = flags.store === "redis" ? await startRedis({}, (cleanUp) => cleanUps.push(cleanUp)) : undefined;
// The back end shares this process with the signing, which can take long on a busy machine.
const more = `default_request_timeout_seconds: 600\n${redis ? `redis: { url: "${redis.url}" }\n` : ""}`;
const config = await writeHome(home, { port: 0, node: node.rpc, backend: backend.url, more });
const args = ["relayminer", "start", "--home", home, "--config", config, "--log_format=json"];
const child = spawn(process.execPath, [BIN, ...args, ...(flags.workers ? ["--workers", flags.workers] : [])]);

async function started(): Promise<{ urls: [string]; monitor: string; workers: number }> {
  for await (const line of createInterface(child.stderr)) {
    if (line.includes("the RelayMiner has started")) return JSON.parse(line);
    console.error(line);
  }
  throw new Error("the RelayMiner did not start");
}

/** The CPU time of the signature check alone, as a yardstick for the machine's speed at this moment. */
function ringCheckMs(ring: Uint8Array[]): number {
  const digest = sha256(BODY);
  const signature = decodeRingSignature(signRing(digest, ring, gateway.key));
  const start = process.cpuUsage();
  for (let check = 0; check < 100; check++) verifyRingSignature(signature, digest);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 100_000;
}

function timeRingGo(file: string): number {
  const options = ["-test.run=^$", "-test.bench=Verify2_Secp256k1$", "-test.benchtime=150x"];
  const nanoseconds = /([\d.]+) ns\/op/.exec(execFileSync(file, options, { encoding: "utf8" }))?.[1];
  if (!nanoseconds) throw new Error(`${file} has no BenchmarkVerify2_Secp256k1`);
  return Number(nanoseconds) / 1e6;
}

/** The server's own CPU time, with that of its children, which rewrite its log. */
async function redisCpuSeconds(): Promise<number> {
  if (!redis) return 0;
  const admin = new Redis(redis.url);
  const info = await admin.info("cpu").finally(() => admin.disconnect());
  return Array.from(info.matchAll(/^used_cpu_(?:sys|user)(?:_children)?:(.*)$/gm)).reduce(
    (sum, [, time]) => sum + Number(time),
    0,
  );
}

async function measure() {
  const { urls, monitor, workers } = await started();
  child.stderr.resume();
  await stakeAll(node.client, Number(new URL(urls[0]).port));
  node.engine.setBlockTime("on-demand");
  await node.mine(11 - Number((await node.client.status()).height));

  const [toMiner, toBackend] = [new Pool(urls[0]), new Pool(backend.url)];
  const relays = createRelayClient({ client: node.client, privateKey: application.key, heightMaxAgeMs: 0 });
  const ring = [application, gateway].map(({ key }) => secp256k1.publicKey(key));
  const payload = encodeHttpRequest({
    method: "POST",
    url: "/",
    headers: [["content-type", "application/json"]],
    body: BODY,
  });
  let answered = 0;

  async function sign(count: number): Promise<Uint8Array[]> {
    const { header: sessionHeader } = await relays.session({ serviceId });
    if (!sessionHeader) throw new Error("the session has no header");
    const relay = { sessionHeader, supplierOperatorAddress: supplier.address, payload };
    return Array.from({ length: count }, () => encode(RelayRequestSchema, signRelayRequest(relay, ring, gateway.key)));
  }
  const post = async (pool: Pool, body: Uint8Array) =>
    new Uint8Array(await (await pool.request({ method: "POST", path: "/", body })).body.arrayBuffer());
  async function relay(body: Uint8Array): Promise<void> {
    const { relayMinerError } = decode(RelayResponseSchema, await post(toMiner, body));
    if (relayMinerError) throw new Error(relayMinerError.message);
    answered++;
  }
  const elapsed = async (work: () => Promise<unknown>) => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
  /** Signing is not timed. */
  async function serveBlock(): Promise<number> {
    const queue = (await sign(RELAYS_PER_BLOCK)).values();
    const sender = async () => {
      for (const body of queue) await relay(body);
    };
    const ms = await elapsed(() => Promise.all(Array.from({ length: CONCURRENCY }, sender)));
    await node.mine(1);
    return ms;
  }
  async function usage() {
    const text = await (await fetch(`${monitor}/metrics`)).text();
    const read = (name: string) => Number(new RegExp(`^${name} (.+)$`, "m").exec(text)?.[1]);
    const mib = Math.round(read("process_resident_memory_bytes") / 2 ** 20);
    return { cpu: read("process_cpu_seconds_total"), redisCpu: await redisCpuSeconds(), mib };
  }
  /** The miner gets a block's time to act, until it holds no session. */
  async function settleAll(): Promise<void> {
    for (;;) {
      const { sessions } = (await (await fetch(`${monitor}/status`)).json()) as { sessions: { stage: string }[] };
      if (sessions.length === 0) return;
      await sleep(sessions.some(({ stage }) => stage === "claiming" || stage === "proving") ? 3000 : 500);
      await node.mine(1);
    }
  }
  /** As a gateway would, it offers a relay again when the RelayMiner is full. */
  async function askForLargeReplies(count: number) {
    const reply = Buffer.alloc(LARGE_REPLY_BYTES, "x");
    backend.reply = (_request, _body, response) => response.end(reply);
    let refusals = 0;
    async function ask(body: Uint8Array): Promise<void> {
      const response = await toMiner.request({ method: "POST", path: "/", body });
      let bytes = 0;
      for await (const chunk of response.body) bytes += chunk.length;
      if (response.statusCode === 200 && bytes > LARGE_REPLY_BYTES) return;
      if (response.statusCode !== 503) throw new Error(`a large reply came as ${response.statusCode}, ${bytes} bytes`);
      refusals++;
      return sleep(1000 * Number(response.headers["retry-after"])).then(() => ask(body));
    }
    await Promise.all((await sign(count)).map(ask));
    const peakKiB = Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))?.[1]);
    return { largeReplies: count, refusedMeanwhile: refusals, peakMemoryMiB: Math.round(peakKiB / 1024) };
  }

  for (let block = 0; block < WARM_UP_BLOCKS; block++) await serveBlock();
  const added: number[] = [];
  for (const body of await sign(LATENCY_SAMPLES)) {
    added.push((await elapsed(() => relay(body))) - (await elapsed(() => post(toBackend, BODY))));
  }
  added.sort((a, b) => a - b);

  const before = await usage();
  const memoryMiB: number[] = [];
  const ringChecks: number[] = [];
  const ringGoChecks: number[] = [];
  let wallMs = 0;
  for (let block = 1; block <= blocks; block++) {
    wallMs += await serveBlock();
    ringChecks.push(ringCheckMs(ring));
    if (flags["ring-go-tests"]) ringGoChecks.push(timeRingGo(flags["ring-go-tests"]));
    if (block % Math.ceil(blocks / 10) === 0) memoryMiB.push((await usage()).mib);
  }
  await settleAll();
  const after = await usage();
  const redisSeconds = after.redisCpu - before.redisCpu;
  const cpuSeconds = after.cpu - before.cpu + redisSeconds;
  const { relays: settled, penalties } = await settlements(node.client);
  if (settled !== answered || penalties.length > 0)
    throw new Error(`${answered} relays were answered, ${settled} settled`);
  const large = largeReplies > 0 ? await askForLargeReplies(largeReplies) : {};
  await Promise.all([toMiner.close(), toBackend.close()]);

  const count = blocks * RELAYS_PER_BLOCK;
  const cpuMsPerRelay = (cpuSeconds * 1000) / count;
  const ringGoMs = ringGoChecks.length > 0 ? median(ringGoChecks) : givenRingGoMs;
  const round = (value = Number.NaN) => Number(value.toFixed(3));
  return {
    relays: count,
    store: flags.store,
    workers,
    cpuMsPerRelay: round(cpuMsPerRelay),
    ...(redis && { ofWhichRedisMs: round((redisSeconds * 1000) / count) }),
    ...(ringGoMs && { ringGoMs: round(ringGoMs), ratioToRingGo: round(cpuMsPerRelay / ringGoMs) }),
    ringCheckMs: round(median(ringChecks)),
    relaysPerCpuSecond: Math.round(count / cpuSeconds),
    relaysPerSecond: Math.round((count * 1000) / wallMs),
    addedLatencyP50Ms: round(added[LATENCY_SAMPLES * 0.5]),
    addedLatencyP99Ms: round(added[LATENCY_SAMPLES * 0.99]),
    memoryMiB,
    ...large,
  };
}

try {
  const result = await measure();
  if (flags.json) console.log(JSON.stringify(result));
  else for (const [name, value] of Object.entries(result)) console.log(`${name.padEnd(20)} ${value}`);
} finally {
  if (child.kill()) await once(child, "exit");
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
  backend.close();
  await node.close();
  rmSync(home, { recursive: true, force: true });
}
