import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Any } from "@bufbuild/protobuf/wkt";
import { buildTx, encodeTx, message, privateKeySigner, signTx } from "@satchel-chain/client";
import { coin } from "@satchel-chain/core";
import { encodeBech32 } from "@satchel-chain/crypto";
import { privateKeyFromMnemonic } from "@satchel-chain/crypto/mnemonic";
import { MsgExecSchema } from "@satchel-chain/x-authz/types";
import { MsgSendSchema } from "@satchel-chain/x-bank/types";
import { MsgSoftwareUpgradeSchema } from "@satchel-chain/x-upgrade/types";
import { beforeAll, expect, test } from "vitest";
import {
  copyHome,
  DAO_MNEMONIC,
  editGenesis,
  initChain,
  type NodeProcess,
  run,
  spawnNode,
  suiteScope,
  tempDir,
} from "../support/index.js";

const GOV = "pokt10d07y265gmmuvt4z0w9aw880jnsr700j8yv32t";
const QUIET = ["--rpc.laddr=", "--grpc.enable=false", "--api.enable=false", "--consensus.timeout_commit=0s"];
const dao = privateKeySigner(privateKeyFromMnemonic(DAO_MNEMONIC));
const template = tempDir(suiteScope());
beforeAll(() => initChain(template));

function newHome() {
  const home = tempDir();
  copyHome(template, home);
  return home;
}

let nonce = 0n;

/** Unordered, so that many can be under way and none depends on one that a crash lost. */
async function commit(node: NodeProcess, msg: Any): Promise<{ hash: string; height: string }> {
  const timeoutTimestamp = BigInt(Date.now() + 120_000) * 1_000_000n + nonce++;
  const unsigned = buildTx({ messages: [msg], gas: 300_000n, unordered: true, timeoutTimestamp });
  const tx = await signTx(unsigned, dao, { chainId: "pocket", accountNumber: 0n, sequence: 0n });
  const result = await node.rpc("broadcast_tx_commit", { tx: Buffer.from(encodeTx(tx)).toString("base64") });
  expect(result).toMatchObject({ check_tx: { code: 0 }, tx_result: { code: 0 } });
  return result;
}

test("a node killed under load restarts with every transaction that it reported as committed", async () => {
  const options = { home: newHome(), flags: ["--consensus.timeout_commit=0s"] };
  const committed: { hash: string; height: string; toAddress: string }[] = [];
  let sent = 0;

  for (const target of [40, 95, 170]) {
    const node = await spawnNode(options);
    const sendUntilKilled = async () => {
      while (!node.child.killed) {
        const toAddress = encodeBech32("pokt", Buffer.from(`${sent++}`.padStart(20, "0")));
        const send = message(MsgSendSchema, { fromAddress: dao.address, toAddress, amount: [coin(7n, "upokt")] });
        try {
          committed.push({ ...(await commit(node, send)), toAddress });
        } catch (error) {
          if (!node.child.killed) throw error;
        }
        // At the very moment of a report, with other transactions under way.
        if (committed.length >= target) node.child.kill("SIGKILL");
      }
    };
    await Promise.all(Array.from({ length: 16 }, sendUntilKilled));
    expect((await node.exited).status).toBeNull();
  }

  const node = await spawnNode({ home: options.home });
  for (const { hash, height, toAddress } of committed) {
    const found = await node.rpc("tx", { hash: Buffer.from(hash, "hex").toString("base64") });
    expect(found).toMatchObject({ height, tx_result: { code: 0 } });
    const reply = await fetch(`${node.urls.rest}/cosmos/bank/v1beta1/balances/${toAddress}`);
    expect(await reply.json()).toMatchObject({ balances: [{ denom: "upokt", amount: "7" }] });
  }
  await commit(
    node,
    message(MsgSendSchema, { fromAddress: dao.address, toAddress: dao.address, amount: [coin(1n, "upokt")] }),
  );
  expect((await node.stop("SIGTERM")).status).toBe(0);
});

test("an upgrade that is due halts the node as Cosmovisor expects, and can be skipped", async () => {
  const home = newHome();
  editGenesis(home, ({ app_state }) => {
    const msg = `/${MsgSoftwareUpgradeSchema.typeName}`;
    const authorization = { "@type": "/cosmos.authz.v1beta1.GenericAuthorization", msg };
    app_state.authz.authorization = [{ granter: GOV, grantee: dao.address, authorization }];
  });
  // Without empty blocks the height cannot run away while the plan is on its way.
  const first = await spawnNode({ home, flags: ["--consensus.create_empty_blocks=false"] });
  const height = (await first.height()) + 8;
  const plan = { name: "v2", height: BigInt(height), info: '{"binaries":{}}' };
  const upgrade = message(MsgSoftwareUpgradeSchema, { authority: GOV, plan });
  await commit(first, message(MsgExecSchema, { grantee: dao.address, msgs: [upgrade] }));
  await first.stop();

  const { status, stderr } = await run(["start", ...QUIET], { home });
  expect(status).toBe(1);
  expect(stderr.trimEnd().split("\n").at(-1)).toBe(`Error: UPGRADE "v2" NEEDED at height: ${height}: ${plan.info}`);
  const info = JSON.parse(readFileSync(join(home, "data/upgrade-info.json"), "utf8"));
  expect(info).toEqual({ ...plan, height, time: "0001-01-01T00:00:00Z" });

  const skip = [`--unsafe-skip-upgrades=${height}`, "--unsafe-skip-upgrades=1", `--halt-height=${height + 2}`];
  const skipped = await run(["start", ...QUIET, ...skip], { home });
  expect(skipped).toMatchObject({ status: 0, stderr: expect.stringContaining(`halted before block ${height + 2}`) });
});
