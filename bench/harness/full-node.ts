import assert from "node:assert/strict";
import { type ChildProcess, execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { toBase64 } from "@satchel-chain/crypto";
import { devValidatorKey } from "@satchel-chain/devnet";
import { type Genesis, writeValidatorKeyFile } from "@satchel-chain/engine";
import { scratchFolder } from "./inputs.js";
import { freePort, genesisFile, PEER } from "./node.js";
import { sum } from "./play.js";
import { childrenOf, cpuSeconds, diskMiB, memoryMiB } from "./usage.js";

type Json = ReturnType<typeof JSON.parse>;
type Settings = Readonly<Record<string, string | number | boolean>>;

const POLL_MS = 100;
const PATIENCE_MS = 900_000;

/** Peers on loopback, at full speed. Nothing looks for others. */
export const LOOPBACK_P2P = {
  "p2p.pex": false,
  "p2p.allow_duplicate_ip": true,
  "p2p.addr_book_strict": false,
  "p2p.send_rate": 1_000_000_000,
  "p2p.recv_rate": 1_000_000_000,
};

const COMMON: Settings = {
  ...LOOPBACK_P2P,
  "minimum-gas-prices": "0upokt",
  "instrumentation.prometheus": false,
  log_level: "error",
};

export function skipWithoutComet(): void {
  if (spawnSync("cometbft", ["version"]).status === 0) return;
  console.log("Skipped: cometbft is not on PATH.");
  process.exit();
}

export interface FullNodeOptions {
  readonly program: string;
  readonly genesis: Genesis;
  /** It signs as the genesis's first validator. */
  readonly isValidator?: boolean;
  /** On top of those that the program's `init` writes. */
  readonly settings?: Settings;
  /** Satchel's. `cometbft` by default. */
  readonly engine?: string;
}

/** pocketd has no flag for most settings, but takes each as a variable. */
function commandOf({ program, engine = "cometbft" }: FullNodeOptions, settings: Settings) {
  const entries = Object.entries(settings);
  if (program !== PEER) return { flags: [`--engine=${engine}`, ...entries.map(([key, value]) => `--${key}=${value}`)] };
  const variables = entries.map(([key, value]) => [`POCKETD_${key.replace(/[.-]/g, "_").toUpperCase()}`, `${value}`]);
  return {
    flags: ["--p2p.seeds=", "--rpc.pprof_laddr="],
    env: { ...process.env, ...Object.fromEntries(variables), POCKETD_TELEMETRY_ENABLED: "false" },
  };
}

/** `satchel` or `pocketd` as an operator runs it: with its engine, its index and its APIs. */
export class FullNode {
  readonly urls: { readonly rpc: string; readonly grpc: string; readonly rest: string };
  readonly #home: string;
  readonly #child: ChildProcess;

  constructor(home: string, child: ChildProcess, urls: FullNode["urls"]) {
    this.#home = home;
    this.#child = child;
    this.urls = urls;
  }

  async rpc(method: string, params: object = {}): Promise<Json> {
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
    const { result, error }: Json = await (await fetch(this.urls.rpc, { method: "POST", body })).json();
    if (error) throw new Error(`${method}: ${error.data ?? error.message}`);
    return result;
  }

  async height(): Promise<number> {
    return Number((await this.rpc("status")).sync_info.latest_block_height);
  }

  async until(what: string, isSo: () => Promise<boolean>): Promise<void> {
    const deadline = Date.now() + PATIENCE_MS;
    while (!(await isSo().catch(() => false))) {
      if (this.#child.exitCode !== null || this.#child.signalCode || Date.now() > deadline) {
        throw new Error(`the node never had ${what}:\n${readFileSync(join(this.#home, "node.log"), "utf8")}`);
      }
      await sleep(POLL_MS);
    }
  }

  reach(height: number): Promise<void> {
    return this.until(`block ${height}`, async () => (await this.height()) >= height);
  }

  /** In order. It resolves once blocks have taken them all, and the last has succeeded. */
  async include(txs: readonly Uint8Array[]): Promise<void> {
    let hash = "";
    for (const tx of txs) {
      const checked = await this.rpc("broadcast_tx_sync", { tx: toBase64(tx) });
      assert.equal(checked.code, 0, checked.log);
      hash = Buffer.from(checked.hash, "hex").toString("base64");
    }
    await this.until("the transaction", () => this.rpc("tx", { hash }));
    const { code, log } = (await this.rpc("tx", { hash })).tx_result;
    assert.equal(code, 0, log);
  }

  /** The milliseconds between the times of each two blocks, from one height to another. */
  async gaps(from: number, to: number): Promise<number[]> {
    const times: number[] = [];
    for (let at = from; at <= to; at++)
      times.push(Date.parse((await this.rpc("header", { height: `${at}` })).header.time));
    return times.slice(1).map((time, index) => time - (times[index] as number));
  }

  /** With its children, since Satchel's CometBFT is one. */
  cpuSeconds(): number {
    return this.#inAll(cpuSeconds);
  }

  /** Without them. */
  ownCpuSeconds(): number {
    return cpuSeconds(this.#child.pid);
  }

  memoryMiB(when: "now" | "peak"): number {
    return this.#inAll((pid) => memoryMiB(pid, when));
  }

  diskMiB(folder = ""): number {
    return diskMiB(join(this.#home, "data", folder));
  }

  async stop(): Promise<void> {
    if (this.#child.kill("SIGTERM")) await once(this.#child, "exit");
  }

  #inAll(measure: (pid: string) => number): number {
    return sum([`${this.#child.pid}`, ...childrenOf(this.#child.pid)].map(measure));
  }
}

/** Starts a node in a new home, and removes it after `use`. */
export async function withFullNode<T>(options: FullNodeOptions, use: (node: FullNode) => Promise<T>): Promise<T> {
  const { program, genesis } = options;
  const home = scratchFolder();
  execFileSync(program, ["init", "bench", `--chain-id=${genesis.chainId}`, `--home=${home}`], { stdio: "pipe" });
  writeFileSync(join(home, "config/genesis.json"), genesisFile(genesis));
  if (options.isValidator) {
    const keyFile = join(home, "config/priv_validator_key.json");
    rmSync(keyFile);
    writeValidatorKeyFile(keyFile, devValidatorKey());
  }
  const [rpc, grpc, rest, p2p] = (await Promise.all([0, 1, 2, 3].map(freePort))).map((port) => `127.0.0.1:${port}`);
  const addresses = { "rpc.laddr": `tcp://${rpc}`, "api.address": `tcp://${rest}`, "p2p.laddr": `tcp://${p2p}` };
  const { flags, env } = commandOf(options, {
    ...COMMON,
    ...options.settings,
    ...addresses,
    "grpc.address": `${grpc}`,
  });
  const log = openSync(join(home, "node.log"), "a");
  const child = spawn(program, ["start", `--home=${home}`, ...flags], { stdio: ["ignore", log, log], env });
  closeSync(log);
  const node = new FullNode(home, child, { rpc: `http://${rpc}`, grpc: `http://${grpc}`, rest: `http://${rest}` });
  try {
    await node.reach(0);
    return await use(node);
  } finally {
    await node.stop();
    rmSync(home, { recursive: true });
  }
}
