import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Client, createClient } from "@satchel-chain/client";
import { createRelayClient } from "@satchel-chain/client/relay";
import { amountOf } from "@satchel-chain/core";
import { Query as Bank } from "@satchel-chain/x-bank/types";
import { expect, onTestFinished, test } from "vitest";
import { pay, stakeApplication, user } from "../../packages/client/test/pocket-node.js";
import { editGenesis, freePorts, satchel, spawnSatchel, tempDir, waitFor } from "../support/index.js";
import {
  application,
  gasAllowance,
  gateway,
  proveEverything,
  serviceId,
  settlements,
  stakeAll,
  supplier,
} from "./actors.js";
import { startBackend } from "./backend.js";
import { writeHome } from "./home.js";
import { spawnMiner } from "./process.js";

const bin = process.env.POCKETD;
const SESSION_BLOCKS = 20n;
/** Enough for the claims, but not for all the proofs. */
const ALLOWANCE = 100_000n;

const balanceOf = async (client: Client, { address }: { address: string }) =>
  amountOf((await client.query(Bank).balance({ address, denom: "upokt" })).balance);

/** With CometBFT's default limits, a price for gas, and no index. */
async function startPocketd(home: string, rpcPort: number, p2pPort: number) {
  const run = (args: string) => satchel(args, { home, bin });
  await run("init one --chain-id pocket");
  await run("keys add validator --keyring-backend test");
  await run("genesis add-genesis-account validator 1000000000000upokt --keyring-backend test");
  editGenesis(home, ({ app_state: state }) => {
    proveEverything(state);
    state.staking.params.bond_denom = "upokt";
    Object.assign(state.shared.params, {
      ...{ num_blocks_per_session: `${SESSION_BLOCKS}`, compute_units_to_tokens_multiplier: "10000000000" },
      ...{ claim_window_close_offset_blocks: "10", proof_window_close_offset_blocks: "20" },
      ...{ supplier_unbonding_period_sessions: "3", application_unbonding_period_sessions: "3" },
      gateway_unbonding_period_sessions: "3",
    });
    for (const [index, { address }] of [application, gateway, supplier].entries()) {
      state.auth.accounts.push({
        "@type": "/cosmos.auth.v1beta1.BaseAccount",
        address,
        account_number: `${index + 1}`,
      });
      state.bank.balances.push({ address, coins: [{ denom: "upokt", amount: "1000000000000" }] });
    }
    state.bank.supply = [];
  });
  await run("genesis gentx validator 900000000upokt --chain-id pocket --keyring-backend test --ip 127.0.0.1");
  await run("genesis collect-gentxs");
  const file = join(home, "config", "config.toml");
  const settings = { indexer: '"null"', timeout_commit: '"1s"', prometheus: "false", pprof_laddr: '""' };
  const edit = (text: string, [key, value]: [string, string]) =>
    text.replace(new RegExp(`^${key} = .*`, "m"), `${key} = ${value}`);
  writeFileSync(file, Object.entries(settings).reduce(edit, readFileSync(file, "utf8")));
  // By default it also serves metrics, on a fixed port.
  writeFileSync(join(home, "config", "app.toml"), "telemetry.enabled = false\n");
  const addresses = [
    `--rpc.laddr=tcp://127.0.0.1:${rpcPort}`,
    `--p2p.laddr=tcp://127.0.0.1:${p2pPort}`,
    "--grpc.address=127.0.0.1:0",
  ];
  spawnSatchel(["start", ...addresses, "--api.enable=false", "--minimum-gas-prices=0.001upokt", "--log_level=error"], {
    home,
    bin,
  });
}

test.skipIf(!bin)(
  "pocketd settles 60 sessions with proofs of 20 KiB and the largest proof, without an index, on a granter's gas",
  { timeout: 900_000 },
  async () => {
    const [port, rpcPort, p2pPort] = (await freePorts(3)) as [number, number, number];
    const node = `http://127.0.0.1:${rpcPort}`;
    await startPocketd(tempDir(), rpcPort, p2pPort);
    const client = createClient({ transport: node, gasPrices: "0.001upokt", pollingIntervalMs: 100 });
    const backend = await startBackend({ record: false });
    onTestFinished(() => void [client.close(), backend.close()]);
    await waitFor("the first blocks", async () => (await client.status()).height > 1n);
    await stakeAll(client, port);
    const users = Array.from({ length: 60 }, (_, index) => user(`application ${index}`));
    const gifts = [gasAllowance(ALLOWANCE), ...users.map((each) => pay(gateway, each, 10n ** 9n))];
    await client.send({ signer: gateway, messages: gifts });
    await Promise.all(users.map((signer) => client.send({ signer, messages: [stakeApplication(signer, serviceId)] })));
    const nextSession = ((await client.status()).height / SESSION_BLOCKS + 1n) * SESSION_BLOCKS + 1n;

    const home = tempDir();
    const config = await writeHome(home, { port, node, backend: backend.url });
    const miner = await spawnMiner(home, config, ["--workers=1", `--fee-granter=${gateway.address}`]);
    const granterHad = await balanceOf(client, gateway);
    await client.waitForHeight(nextSession + 1n);
    const relay = (privateKey: Uint8Array, kib: number) =>
      createRelayClient({ client, privateKey }).relay({ serviceId, body: Buffer.alloc(kib << 10, "x") });
    await Promise.all([
      ...users.map(({ key }) => relay(key, 20)),
      ...[351, 351].map((kib) => relay(application.key, kib)),
    ]);

    await waitFor("settlement", async () => (await miner.status()).sessions.length === 0, 600_000);
    const { settlement, amounts, warnings } = await miner.status();
    expect([settlement.proof_sent, settlement.settled, settlement.lost, warnings]).toEqual([61, 61, undefined, []]);
    expect(await settlements(client)).toMatchObject({ relays: 62, penalties: [] });
    expect(amounts).toMatchObject({ settled: `${62 * 70_000}`, slashed: "0" });
    expect(BigInt(amounts.paid!)).toBeGreaterThan(0n);
    // The allowance runs out among the proofs, and the operator pays for the rest.
    const granterPaid = granterHad - (await balanceOf(client, gateway));
    expect([granterPaid > 0n, BigInt(amounts.fees!) > ALLOWANCE]).toEqual([true, true]);
  },
);
