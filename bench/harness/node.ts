import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { bytesToUtf8 } from "@satchel-chain/crypto";
import { consensusParamsToJson, type Genesis, timeToJson } from "@satchel-chain/engine";
import { AbciClient } from "./abci-client.js";
import { diskMiB, memoryMiB } from "./usage.js";

export const SATCHEL: string =
  process.env.SATCHEL_BIN || fileURLToPath(new URL("../../apps/cli/bin/satchel.js", import.meta.url));

/** The pocketd binary to compare with, if there is one. */
export const PEER: string | undefined = process.env.POCKETD || undefined;

const START_TIMEOUT_MS = 60_000;
const FLAGS = [
  ...["--with-comet=false", "--transport=socket", "--grpc.enable=false", "--api.enable=false"],
  ...["--minimum-gas-prices=0upokt", "--log_level=error"],
];

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await new Promise((closed) => server.close(closed));
  return port;
}

export const genesisFile = ({ chainId, time, consensusParams, appState }: Genesis): string =>
  JSON.stringify({
    chain_id: chainId,
    genesis_time: timeToJson(time),
    initial_height: 1,
    consensus: { params: consensusParamsToJson(consensusParams) },
    app_state: JSON.parse(bytesToUtf8(appState)),
  });

/** `satchel` or `pocketd` as a process of its own that serves ABCI, in a home that lasts until `remove`. */
export class NodeProcess {
  readonly #home = mkdtempSync(join(tmpdir(), "satchel-bench-"));
  readonly #program: string;
  readonly #flags: readonly string[];
  #child: ChildProcess | undefined;
  #port = 0;

  constructor(program: string, genesis: Genesis, flags: readonly string[] = []) {
    this.#program = program;
    this.#flags = flags;
    mkdirSync(join(this.#home, "config"));
    writeFileSync(join(this.#home, "config/genesis.json"), genesisFile(genesis));
  }

  get stateDir(): string {
    return join(this.#home, "data", "state");
  }

  async start(): Promise<AbciClient> {
    this.#port = await freePort();
    const args = ["start", `--home=${this.#home}`, `--address=tcp://127.0.0.1:${this.#port}`, ...FLAGS, ...this.#flags];
    const log = openSync(join(this.#home, "node.log"), "a");
    const child = spawn(this.#program, args, { stdio: ["ignore", log, log] });
    closeSync(log);
    await once(child, "spawn");
    this.#child = child;
    for (const deadline = Date.now() + START_TIMEOUT_MS; child.exitCode === null && Date.now() < deadline; ) {
      const client = await this.connect().catch(() => undefined);
      if (client) return client;
      await sleep(10);
    }
    throw new Error(`${this.#program} did not start:\n${readFileSync(join(this.#home, "node.log"), "utf8")}`);
  }

  /** One more connection to the running node. */
  async connect(): Promise<AbciClient> {
    const socket = connect(this.#port, "127.0.0.1");
    await once(socket, "connect");
    return new AbciClient(socket);
  }

  /** As a power cut would. */
  async kill(): Promise<void> {
    if (this.#child?.kill("SIGKILL")) await once(this.#child, "exit");
  }

  async remove(): Promise<void> {
    await this.kill();
    rmSync(this.#home, { recursive: true });
  }

  memoryMiB(when: "now" | "peak"): number {
    return memoryMiB(this.#child?.pid, when);
  }

  diskMiB(): number {
    return diskMiB(join(this.#home, "data"));
  }
}
