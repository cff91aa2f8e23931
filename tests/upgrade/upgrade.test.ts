import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Any } from "@bufbuild/protobuf/wkt";
import { type Client, createClient, message, privateKeySigner } from "@satchel-chain/client";
import { addressesFor, coin, moduleAddress, typeUrl } from "@satchel-chain/core";
import { privateKeyFromMnemonic } from "@satchel-chain/crypto/mnemonic";
import * as application from "@satchel-chain/x-application/types";
import { MsgExecSchema } from "@satchel-chain/x-authz/types";
import * as bank from "@satchel-chain/x-bank/types";
import * as gateway from "@satchel-chain/x-gateway/types";
import { MsgAddServiceSchema } from "@satchel-chain/x-service/types";
import * as staking from "@satchel-chain/x-staking/types";
import * as supplier from "@satchel-chain/x-supplier/types";
import * as upgrade from "@satchel-chain/x-upgrade/types";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import {
  copyHome,
  DAO_MNEMONIC,
  editGenesis,
  initChain,
  run,
  spawnNode,
  suiteScope,
  tempDir,
} from "../support/index.js";

const OLD = fileURLToPath(new URL("old-node.js", import.meta.url));
const NEW = fileURLToPath(new URL("new-node.js", import.meta.url));
const QUIET = ["start", "--rpc.laddr=", "--grpc.enable=false", "--api.enable=false", "--consensus.timeout_commit=0s"];
const authority = moduleAddress(addressesFor("pokt"), "gov");
const dao = privateKeySigner(privateKeyFromMnemonic(DAO_MNEMONIC));

const template = tempDir(suiteScope());
beforeAll(async () => {
  await initChain(template);
  editGenesis(template, ({ app_state }) => {
    app_state.authz.authorization = upgrade.Msg.methods.map(({ input }) => ({
      granter: authority,
      grantee: dao.address,
      authorization: { "@type": "/cosmos.authz.v1beta1.GenericAuthorization", msg: typeUrl(input) },
    }));
  });
});

function newHome() {
  const home = tempDir();
  copyHome(template, home);
  return home;
}

/** Without empty blocks the height cannot run away while a plan is on its way. */
async function start(bin: string, home: string, { emptyBlocks = false } = {}) {
  const node = await spawnNode({ bin, home, flags: [`--consensus.create_empty_blocks=${emptyBlocks}`] });
  const client = createClient({ transport: node.urls.rpc, pollingIntervalMs: 25 });
  onTestFinished(() => client.close());
  const send = (...messages: Any[]) => client.send({ signer: dao, messages });
  const govern = (inner: Any) => send(message(MsgExecSchema, { grantee: dao.address, msgs: [inner] }));
  async function schedule(name: string) {
    const height = BigInt(await node.height()) + 15n;
    await govern(message(upgrade.MsgSoftwareUpgradeSchema, { authority, plan: { name, height } }));
    return height;
  }
  return { node, client, send, govern, schedule };
}

function stakes(address: string): Any[] {
  const stake = coin(5_000_000n, "upokt");
  const offer = {
    serviceId: "anvil",
    endpoints: [{ url: "http://127.0.0.1:8545", rpcType: 3 }],
    revShare: [{ address, revSharePercentage: 100n }],
  };
  const parties = { signer: address, ownerAddress: address, operatorAddress: address };
  const service = { id: "anvil", name: "Anvil", computeUnitsPerRelay: 1n, ownerAddress: address };
  return [
    message(MsgAddServiceSchema, { ownerAddress: address, service }),
    message(gateway.MsgStakeGatewaySchema, { address, stake }),
    message(application.MsgStakeApplicationSchema, { address, stake, services: [{ serviceId: "anvil" }] }),
    message(supplier.MsgStakeSupplierSchema, { ...parties, stake, services: [offer] }),
  ];
}

async function holdings(client: Client) {
  const { address } = dao;
  const pools = ["application", "gateway", "supplier", "bonded_tokens_pool"];
  const holders = [address, ...pools.map((name) => moduleAddress(addressesFor("pokt"), name))];
  return {
    balances: await Promise.all(holders.map((address) => client.query(bank.Query).allBalances({ address }))),
    delegations: await client.query(staking.Query).delegatorDelegations({ delegatorAddr: address }),
    gateway: await client.query(gateway.Query).gateway({ address }),
    application: await client.query(application.Query).application({ address }),
    supplier: (await client.query(supplier.Query).supplier({ operatorAddress: address })).supplier?.stake,
  };
}

const odometerVersion = async (client: Client) =>
  (await client.query(upgrade.Query).moduleVersions({ moduleName: "odometer" })).moduleVersions[0]?.version;

test("the old binary halts at the plan, and the new one migrates a module and leaves balances and stakes whole", async () => {
  const home = newHome();
  const old = await start(OLD, home);
  await old.send(...stakes(dao.address));
  const height = await old.schedule("v2");
  const before = await holdings(old.client);
  expect(before.balances.map(({ balances }) => balances.length)).toEqual([1, 1, 1, 1, 1]);
  expect(await odometerVersion(old.client)).toBe(1n);
  await old.node.stop();

  const early = await run(QUIET, { bin: NEW, home });
  expect(early).toMatchObject({ status: 1, stderr: expect.stringContaining("BINARY UPDATED BEFORE TRIGGER") });
  const halted = await run(QUIET, { bin: OLD, home });
  expect(halted).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`UPGRADE "v2" NEEDED at height: ${height}`),
  });
  const info = JSON.parse(readFileSync(join(home, "data/upgrade-info.json"), "utf8"));
  expect(info).toMatchObject({ name: "v2", height: Number(height) });
  // To Cosmovisor, this code means that there is no such step.
  expect(await run("pre-upgrade", { bin: NEW, home })).toMatchObject({ status: 1 });

  const { node, client, send } = await start(NEW, home, { emptyBlocks: true });
  await client.waitForHeight(height);
  expect(await holdings(client)).toEqual(before);
  expect(await odometerVersion(client)).toBe(2n);
  expect(await client.query(upgrade.Query).appliedPlan({ name: "v2" })).toMatchObject({ height });
  expect((await client.query(bank.Query).supplyOf({ denom: "ugift" })).amount?.amount).toBe("7");
  const { finalize_block_events: events } = await node.rpc("block_results", { height: `${height}` });
  expect(events.find(({ type }) => type === "odometer").attributes).toMatchObject([
    { key: "v1", value: `${height - 1n}` },
    { key: "v2", value: "1" },
    { key: "mode" },
  ]);
  const unstaked = await send(message(gateway.MsgUnstakeGatewaySchema, { address: dao.address }));
  expect(unstaked.height).toBeGreaterThan(height);
  await node.stop();

  const back = await run(QUIET, { bin: OLD, home });
  expect(back).toMatchObject({ status: 1, stderr: expect.stringContaining("wrong app version") });
}, 400_000);

test("a cancelled plan does not halt", async () => {
  const home = newHome();
  const { node, client, govern, schedule } = await start(OLD, home);
  const height = await schedule("v2");
  expect((await client.query(upgrade.Query).currentPlan()).plan).toMatchObject({ name: "v2", height });
  await govern(message(upgrade.MsgCancelUpgradeSchema, { authority }));
  await node.stop();

  const past = await run([...QUIET, `--halt-height=${height + 3n}`], { bin: OLD, home });
  expect(past).toMatchObject({ status: 0, stderr: expect.stringContaining(`halted before block ${height + 3n}`) });
  expect(existsSync(join(home, "data/upgrade-info.json"))).toBe(false);
});
