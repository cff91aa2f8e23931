import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { message, type RpcTransport } from "@satchel-chain/client";
import { coin } from "@satchel-chain/core";
import { MsgSendSchema } from "@satchel-chain/x-bank/types";
import { MsgStakeSupplierSchema } from "@satchel-chain/x-supplier/types";
import sqlite from "node-sqlite3-wasm";
import { expect, test } from "vitest";
import { open, serveDevnet, tempFolder } from "./support.js";

/** One claim is paid in block 30, and one expires. */
async function settledChain() {
  const { net, node } = await serveDevnet({ params: { proof: { proofRequestProbability: 1 } } });
  const { alice } = net.accounts;
  await net.addService({ id: "anvil", computeUnitsPerRelay: 100n });
  const application = await net.stakeApplication({ service: "anvil" });
  const [paid, late] = await Promise.all([1, 2].map(() => net.stakeSupplier({ services: ["anvil"], owner: alice })));
  await net.mineTo("session");
  const snapshot = net.snapshot();
  await net.serve({ application, supplier: paid!, relays: 1000, synthetic: true });
  await net.serve({ application, supplier: late!, relays: 10, synthetic: true, skip: "proof" });
  const before = net.balanceOf(alice);
  await net.settle();
  return {
    net,
    node,
    snapshot,
    application,
    late: late!.address,
    earned: net.balanceOf(alice) - before,
    owner: alice.address,
  };
}

const prunedBefore = (node: RpcTransport, height: number): RpcTransport => ({
  ...node,
  async call(method, params) {
    const reply = (await node.call(method, params)) as { sync_info?: object };
    return { ...reply, sync_info: { ...reply.sync_info, earliest_block_height: `${height}` } };
  },
});

test("an owner's report has what was paid and lost, and a second run reads only new blocks", async () => {
  const { net, node, owner, late, earned } = await settledChain();
  const folder = tempFolder();
  const first = open(folder);
  expect(await first.sync(node)).toMatchObject({ read: 30 });
  await first.close();
  await net.mine(3);
  const index = open(folder);
  expect(await index.sync(node)).toMatchObject({ read: 3, revertedFrom: undefined });
  expect((await index.report({ owner: owner.toUpperCase(), from: 11 }, "supplier")).rows).toMatchObject([
    { settledClaims: 1n, relays: 1000n, claimed: 4_200_000n, paid: earned, net: earned },
    { key: late, proofMissing: 1n, expired: 42_000n, slashed: 320_000_000n, net: -320_000_000n },
  ]);
  expect(await index.claims({ supplier: late })).toMatchObject({
    total: 1,
    claims: [{ height: 30, sessionEnd: 20, service: "anvil", outcome: "proof-missing" }],
  });
  expect((await index.report({ service: "' OR 1=1 --" })).rows).toEqual([]);
});

test("reverted blocks are forgotten, whenever the revert comes", async () => {
  const { net, node, snapshot } = await settledChain();
  const [after, during] = [open(), open()];
  await after.sync(node);
  let reverting: Promise<unknown> | undefined;
  const shifting: RpcTransport = {
    ...node,
    async blockResults(height) {
      const results = await node.blockResults(height);
      // With the same time, an empty block would be made again with the same hash.
      if (height === 30n)
        reverting ??= net
          .revert(snapshot)
          .then(() => net.moveTime(60))
          .then(() => net.mineTo(36n));
      await reverting;
      return results;
    },
  };
  await during.sync(shifting);
  expect(await after.sync(node)).toMatchObject({ revertedFrom: 12, read: 25 });
  const fresh = open();
  await fresh.sync(node);
  expect((await fresh.report()).total.relays).toBe(0n);
  for (const index of [after, during]) {
    expect(await index.report()).toEqual(await fresh.report());
    expect(await index.transactions()).toEqual(await fresh.transactions());
  }
});

test.each([
  ["other", 'not "other"'],
  ["pocket", "block 1 has another hash"],
])("another chain named %s is refused, unless it is to replace the index", async (chainId, reason) => {
  const one = await serveDevnet({ chainId: "pocket" });
  const other = await serveDevnet({ chainId });
  if (chainId === "pocket") {
    const { block } = other.node;
    other.node.block = async (height) => ({ ...(await block(height)), hash: new Uint8Array(32) });
  }
  await one.net.mine(4);
  const index = open();
  await index.sync(one.node, { from: 3 });
  await expect(index.sync(other.node)).rejects.toThrow(reason);
  expect(await index.spans()).toEqual([{ first: 3, last: 5 }]);
  await index.sync(other.node, { replaceOtherChain: true });
  expect(await index.spans()).toEqual([{ first: 1, last: 1 }]);
});

test("pruned blocks are named, and another node can fill them in", async () => {
  const { node } = await settledChain();
  const index = open();
  await index.sync(node, { to: 5 });
  await index.sync(prunedBefore(node, 25));
  expect(await index.report()).toMatchObject({ missing: [{ first: 6, last: 24 }], total: { settledClaims: 1n } });
  const forgetful = { ...node, blockResults: () => Promise.reject(new Error("could not find results for height #6")) };
  await expect(index.sync(forgetful)).rejects.toThrow(/cannot index block 6: .* use a node that keeps results/);
  expect(await index.sync(node)).toMatchObject({ read: 19 });
  expect(await index.spans()).toEqual([{ first: 1, last: 30 }]);
});

test("an earlier owner does not come back when earlier blocks are read later", async () => {
  const { net, node, late, application } = await settledChain();
  const { alice, bob } = net.accounts;
  const handover = { signer: alice.address, operatorAddress: late, ownerAddress: bob.address };
  await net.client.send({ signer: alice, messages: [message(MsgStakeSupplierSchema, handover)] });
  const index = open();
  await index.sync(node, { from: 31 });
  await index.sync(node);
  await net.serve({ application, supplier: late, relays: 10, synthetic: true, skip: "proof" });
  await net.settle();
  await index.sync(node);
  for (const { address } of [alice, bob]) expect((await index.report({ owner: address })).total.proofMissing).toBe(1n);
});

test("transactions are found in every stretch of blocks", async () => {
  const { net, node } = await serveDevnet();
  const { alice, bob } = net.accounts;
  const messages = [
    message(MsgSendSchema, { fromAddress: alice.address, toAddress: bob.address, amount: [coin(1n, "upokt")] }),
  ];
  const sent: { hash: string }[] = [];
  for (const height of [62n, 63n, 130n]) {
    await net.mineTo(height);
    sent.unshift({ hash: (await net.client.send({ signer: alice, messages })).hash });
  }
  const index = open();
  await index.sync(node, { from: 60 });
  expect(await index.transactions({ account: bob.address })).toMatchObject(sent);
  for (const each of sent) expect(await index.transactions(each)).toMatchObject([each]);
});

test("two users of one folder count each block once", async () => {
  const { node, earned } = await settledChain();
  const folder = tempFolder();
  const users = [open(folder), open(folder)];
  await Promise.all(users.map((index) => index.sync(node)));
  for (const index of users) expect((await index.report()).total).toMatchObject({ settledClaims: 1n, paid: earned });
});

test("transactions are found by hash, account, memo and type", async () => {
  const { net, node } = await serveDevnet();
  const { alice, bob, carol } = net.accounts;
  const send = async (amount: bigint, memo: string) => {
    const fields = { fromAddress: alice.address, toAddress: bob.address, amount: [coin(amount, "upokt")] };
    const sent = await net.client.submit({
      signer: alice,
      messages: [message(MsgSendSchema, fields)],
      memo,
      gas: 200_000n,
    });
    await sent.wait().catch(() => {});
    return { hash: sent.hash };
  };
  const [paid, failed] = [await send(5n, "Café\0 100%"), await send(10n ** 30n, "")];
  const index = open();
  await index.sync(node);
  const cases: [object, object[]][] = [
    [{ account: alice.address }, [{ ...failed, code: 5 }, paid]],
    [{ account: bob.address }, [{ ...paid, signer: alice.address, types: ["cosmos.bank.v1beta1.MsgSend"] }]],
    [{ account: carol.address }, []],
    [{ hash: paid.hash.toLowerCase() }, [paid]],
    [{ text: "CAFE" }, [paid]],
    [{ text: "100%" }, [paid]],
    [{ text: "msgsend", offset: 1, limit: 1 }, [paid]],
    [{ text: "msgsend", account: bob.address, limit: 1 }, [paid]],
    [{ to: 2 }, [paid]],
  ];
  for (const [query, found] of cases)
    expect(await index.transactions(query), JSON.stringify(query)).toMatchObject(found);
});

test("a process that is killed in the middle of a write leaves the index as it was", async () => {
  const { node } = await settledChain();
  const folder = tempFolder();
  const index = open(folder);
  await index.sync(node);
  const report = await index.report();
  await index.close();
  const script = `
    const db = new (require(process.argv[1]).Database)(process.argv[2]);
    db.exec("PRAGMA locking_mode = EXCLUSIVE; PRAGMA cache_size = 1; BEGIN; DELETE FROM ledgers");
    db.exec("INSERT INTO names (text) VALUES (hex(zeroblob(1000000)))");
    process.kill(process.pid, "SIGKILL");`;
  const library = createRequire(import.meta.url).resolve("node-sqlite3-wasm");
  expect(spawnSync(process.execPath, ["-e", script, library, join(folder, "earnings.sqlite")]).signal).toBe("SIGKILL");
  expect(await open(folder).report()).toEqual(report);
});

test.each([
  ["CREATE TABLE t (x); PRAGMA application_id = 0x53617445; PRAGMA user_version = 2", "it has format 2"],
  ["CREATE TABLE t (x)", "another program's database"],
  [undefined, "not a database"],
])("a file that it cannot read is refused, and left as it is", async (sql, reason) => {
  const folder = tempFolder();
  const file = join(folder, "earnings.sqlite");
  if (sql) {
    const db = new sqlite.Database(file);
    db.exec(sql);
    db.close();
  } else writeFileSync(file, "day,paid\n".repeat(200));
  const bytes = readFileSync(file);
  await expect(open(folder).report()).rejects.toThrow(reason);
  expect(readFileSync(file).equals(bytes)).toBe(true);
});
