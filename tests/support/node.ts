import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openKeyring } from "@satchel-chain/keyring";
import { waitFor } from "./resources.js";
import { type Running, type RunOptions, satchel, spawnSatchel } from "./satchel.js";

/** BIP 39's first test phrase of 24 words. */
export const DAO_MNEMONIC = `${"abandon ".repeat(23)}art`;

/** Fills a home with the chain `pocket`, whose one validator is the funded key `dao` of the test keyring. */
export async function initChain(home: string): Promise<{ dao: string }> {
  await satchel("init operator --chain-id pocket", { home });
  const { address } = await openKeyring({ backend: "test", dir: home }).recover("dao", DAO_MNEMONIC);
  await satchel("genesis add-genesis-account dao 900000000000000upokt", { home });
  await satchel("genesis gentx dao 900000000upokt", { home });
  await satchel("genesis collect-gentxs", { home });
  return { dao: address };
}

/** Far quicker than another `initChain`. */
export const copyHome = (from: string, to: string): void => cpSync(from, to, { recursive: true });

export function editGenesis(home: string, edit: (genesis: ReturnType<typeof JSON.parse>) => void): void {
  const file = join(home, "config", "genesis.json");
  const genesis = JSON.parse(readFileSync(file, "utf8"));
  edit(genesis);
  writeFileSync(file, JSON.stringify(genesis));
}

export interface NodeProcess extends Running {
  urls: { rpc: string; grpc: string; rest: string };
  /** The result of a Comet RPC method. Rejects with its error. */
  rpc(method: string, params?: object): Promise<ReturnType<typeof JSON.parse>>;
  height(): Promise<number>;
}

const FLAGS = [
  ...["rpc.laddr", "grpc.address", "api.address"].map((key) => `--${key}=127.0.0.1:0`),
  ...["--consensus.timeout_commit=100ms", "--minimum-gas-prices=0upokt", "--log_format=json"],
];

/** Starts a node on free ports, with quick blocks and no fees, and waits for its first block. Later flags win. */
export async function spawnNode(options: RunOptions & { home: string; flags?: string[] }): Promise<NodeProcess> {
  const running = spawnSatchel(["start", ...FLAGS, ...(options.flags ?? [])], options);
  const [line] = await running.waitForOutput(/^.*"the node has started".*\n/m);
  const { rpc: url, grpc, rest } = JSON.parse(line);
  const rpc: NodeProcess["rpc"] = async (method, params = {}) => {
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
    const { result, error } = JSON.parse(await (await fetch(url, { method: "POST", body })).text());
    if (error) throw new Error(`${method}: ${error.data ?? error.message}`);
    return result;
  };
  const height = async () => Number((await rpc("status")).sync_info.latest_block_height);
  await waitFor("the first block", height);
  return { ...running, urls: { rpc: url, grpc, rest }, rpc, height };
}
