// The journeys of Pocket's guides for operators, typed into a shell in the forms that those guides use.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { devAccount } from "@satchel-chain/devnet";
import { openKeyring } from "@satchel-chain/keyring";
import { beforeAll, expect, test } from "vitest";
import { echoBackend, type Localnet, spawnLocalnet } from "../localnet/support.js";
import { BIN, DAO_MNEMONIC, freePort, satchel, spawnSatchel, suiteScope, tempDir, waitFor } from "../support/index.js";
import { inProcess } from "./in-process.js";

const scope = suiteScope();
const user = tempDir(scope);
const home = join(user, ".pocket");
const cli = inProcess(home);
const AUTO = "--gas=auto --gas-prices=1upokt --gas-adjustment=1.5 --yes";
const UNORDERED = "--fees=200upokt --unordered --timeout-duration=1m --yes";
let net: Localnet;
let env: Record<string, string>;
let where: string;

/** `pocketd` is Satchel there. A real shell is slow, so it is kept for the lines in which it or the process matters. */
const shell = async (script: string) => (await satchel(["-ec", script], { bin: "bash", cwd: user, env })).trim();

const query = async (line: string) => (await cli.run(`query ${line} ${where} --output json`)).json();

/** The guides never wait for a block, so the result is looked up. */
async function expectInBlock(output: string) {
  const [, hash = ""] = /^txhash: (\w+)$/m.exec(output) ?? [];
  expect(await net.client.waitForTx(hash)).toMatchObject({ code: 0 });
}
const tx = async (line: string, ...more: string[]) =>
  expectInBlock((await cli.run(`tx ${line} ${where}`, ...more)).stdout);

async function fundedAccount(name: string) {
  const address = await cli.addKey(name);
  await tx(`bank send funder ${address} 100000000000upokt ${UNORDERED}`);
  return address;
}

beforeAll(async () => {
  net = await spawnLocalnet(undefined, { scope });
  await net.dev("mining", { mode: "on-transaction" });
  // The localnet is on free ports, so the node is named beside the network.
  where = `--network=local --node=${net.urls.rpc}`;
  symlinkSync(BIN, join(user, "pocketd"));
  env = { HOME: user, PATH: `${user}${delimiter}${process.env.PATH}`, POCKETD_NODE: net.urls.rpc };
  mkdirSync(join(home, "config"), { recursive: true });
  const funder = Buffer.from(devAccount("alice").privateKey).toString("hex");
  await openKeyring({ backend: "test", dir: home }).importHex("funder", funder);
});

test("full node: init keeps the genesis that was downloaded, and later commands find its home", async () => {
  const genesis = JSON.stringify((await (await fetch(`${net.urls.rpc}/genesis`)).json()).result.genesis);
  writeFileSync(join(home, "config/genesis.json"), genesis);
  await expect(shell("pocketd init mine --chain-id other --home=$HOME/.pocket")).rejects.toThrow(
    "for the chain pocket",
  );
  const output = await shell(`
    pocketd init "My node" --network=local --home=$HOME/.pocket
    sed -i.bak -e 's|^seeds *=.*|seeds = "abc@127.0.0.1:1"|' $HOME/.pocket/config/config.toml
    pocketd config view config --output-format json`);
  expect(JSON.parse(output)).toMatchObject({ moniker: "My node", p2p: { seeds: "abc@127.0.0.1:1" } });
  expect(readFileSync(join(home, "config/genesis.json"), "utf8")).toBe(genesis);
});

test("accounts: a key is recovered and funded, with answers from pipes that never end", async () => {
  const address = JSON.parse(await shell(`yes "${DAO_MNEMONIC}" | pocketd keys add wallet --recover -o json`)).address;
  await expectInBlock(
    await shell(
      `yes | pocketd tx --network=local bank send funder ${address} 1000upokt --gas=auto --gas-adjustment=2 --fees=1upokt`,
    ),
  );
  expect((await query(`bank balance ${address} upokt`)).balance.amount).toBe("1000");
  const hex = (await cli.run("keys export wallet --unsafe --unarmored-hex --yes")).stdout.trim();
  const elsewhere = inProcess(tempDir());
  await elsewhere.run(`keys import-hex --keyring-backend=test wallet ${hex}`);
  expect((await elsewhere.run("keys show wallet -a")).stdout).toBe(`${address}\n`);
});

test("validator: the node's key is staked from a file", async () => {
  await fundedAccount("validator");
  const pubkey = JSON.parse(await shell("pocketd comet show-validator"));
  const rates = { "commission-rate": "0.1", "commission-max-rate": "0.2", "commission-max-change-rate": "0.01" };
  const file = cli.file({
    pubkey,
    amount: "1000000upokt",
    moniker: "mine",
    website: "",
    "min-self-delegation": "1",
    ...rates,
  });
  await tx(`staking create-validator ${file} --from=validator --fees 200000upokt --yes`);
  const operator = (await cli.run("keys show validator -a --bech val")).stdout.trim();
  expect((await query(`staking validator ${operator}`)).validator.tokens).toBe("1000000");
});

test("service: it is added, and then changed by the same command", async () => {
  await fundedAccount("owner");
  const card = Buffer.from('{"schema":"pocket-service-card/v1"}').toString("base64");
  await tx("service add-service mine --fees 300upokt --from owner --yes", "My own service", "13");
  await tx(`service add-service mine --card-base64 ${card} --fees 300upokt --from owner --yes`, "My own service", "20");
  const { service } = await query("service show-service mine");
  expect([service.compute_units_per_relay, service.metadata.card]).toEqual(["20", card]);
  expect((await query("service show-service mine --dehydrated")).service.metadata).toBeUndefined();
  const all = await shell("pocketd query service all-services --dehydrated=false -o json");
  expect(JSON.parse(all).service).toContainEqual(service);
});

test("supplier, application and gateway: they stake, and a relay reaches the supplier's back end", async () => {
  const [supplier, app, gateway] = [
    await fundedAccount("supplier"),
    await fundedAccount("app"),
    await fundedAccount("gateway"),
  ];
  const [backend, url] = [await echoBackend(), `http://127.0.0.1:${await freePort()}`];
  const services = [{ service_id: "mine", endpoints: [{ publicly_exposed_url: url, rpc_type: "JSON_RPC" }] }];
  const stake = cli.file({ owner_address: supplier, stake_amount: "2000000upokt", services });
  await tx(`supplier stake-supplier --config ${stake} --from=${supplier} ${AUTO}`);
  await tx(`gateway stake-gateway --config=${cli.file("stake_amount: 1000000upokt")} --from=${gateway} ${AUTO}`);
  const appStake = cli.file("stake_amount: 90000000upokt # with room\nservice_ids: [mine]");
  await tx(`application stake-application --config=${appStake} --from=app ${UNORDERED}`);
  await tx(`application delegate-to-gateway ${gateway} --from=${app} ${AUTO}`);
  expect((await query(`application show-application ${app}`)).application.delegatee_gateway_addresses).toEqual([
    gateway,
  ]);
  await net.dev("mine", { to: "session" });

  const config = cli.file({
    default_signing_key_names: ["supplier"],
    smt_store_path: join(home, "smt"),
    pocket_node: {
      query_node_rpc_url: net.urls.rpc,
      query_node_grpc_url: net.urls.grpc,
      tx_node_rpc_url: net.urls.rpc,
    },
    suppliers: [{ service_id: "mine", service_config: { backend_url: backend.url }, listen_url: url }],
    metrics: { enabled: false },
  });
  spawnSatchel(`relayminer start --config=${config} --chain-id=pocket --grpc-insecure=false`, { env });
  await waitFor("the RelayMiner", () => fetch(url));
  const answer = await shell(
    `pocketd relayminer relay --app=${app} --supplier=${supplier} --grpc-addr=${new URL(net.urls.grpc).host} --payload='{"id": 7}'`,
  );
  expect(JSON.parse(answer).echo).toEqual({ id: 7 });
});
