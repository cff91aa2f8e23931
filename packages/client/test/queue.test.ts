import { toHex } from "@satchel-chain/crypto";
import { Query as Bank } from "@satchel-chain/x-bank/types";
import fc from "fast-check";
import { afterAll, beforeAll, beforeEach, expect, it, onTestFinished } from "vitest";
import { createClient, rpc, type Transport, TransportError } from "../src/index.js";
import { alice, bob, carol, type PocketNode, pay, startPocketNode, user } from "./pocket-node.js";

let node: PocketNode;
let payees = 0;
beforeAll(async () => {
  node = await startPocketNode();
});
beforeEach(() => {
  node.engine.setTxFilter(undefined);
  node.engine.setBlockTime("on-demand");
});
afterAll(() => node.close());

/** Payments of 1, 2, 4… to a new account, whose balance then shows exactly which of them ran, and how often. */
function payments(signer = bob) {
  const payee = user(`payee ${payees++}`);
  return {
    request: (i: number) => ({ signer, messages: [pay(signer, payee, 1n << BigInt(i))] }),
    received: async () =>
      Number((await node.client.query(Bank).balance({ address: payee.address, denom: "upokt" })).balance!.amount),
  };
}

function otherClient(overrides: (real: Transport) => Partial<Transport> = () => ({})) {
  const real = rpc(node.rpc);
  const client = createClient({ transport: { ...real, ...overrides(real) }, pollingIntervalMs: 5 });
  onTestFinished(() => client.close());
  return client;
}

function dropOnce(hashes: Set<string>) {
  node.engine.setTxFilter(({ hash }) => (hashes.delete(toHex(hash).toUpperCase()) ? "drop" : "include"));
}

it("puts concurrent sends in one block, in order, and goes on past one that is refused", async () => {
  const { request, received } = payments();
  const sends = Array.from({ length: 20 }, (_, i) => node.client.submit({ ...request(i), gas: i === 7 ? 1n : "auto" }));
  await expect(sends[7]).rejects.toMatchObject({ code: 11 });
  const pending = await Promise.all(sends.toSpliced(7, 1));
  await node.mine(1);
  const receipts = await Promise.all(pending.map(({ wait }) => wait()));
  expect((await node.engine.block()).block.data!.txs.map(toHex)).toEqual(receipts.map(({ tx }) => toHex(tx)));
  expect(await received()).toBe(2 ** 20 - 1 - 2 ** 7);
});

it.each(["auto", 200_000n] as const)(
  "shares an account with another client, even for equal transactions (gas %s)",
  async (gas) => {
    const { request, received } = payments();
    const other = otherClient();
    const pending = [];
    for (const client of [node.client, other, other, node.client])
      pending.push(await client.submit({ ...request(0), gas }));
    await node.mine(1);
    await Promise.all(pending.map(({ wait }) => wait()));
    expect(await received()).toBe(4);
  },
);

it("runs each transaction exactly once, whichever are dropped", async () => {
  const drops = fc.array(fc.boolean(), { minLength: 1, maxLength: 5 });
  const property = fc.asyncProperty(drops, fc.boolean(), async (dropped, sendsMore) => {
    node.engine.setBlockTime("on-demand");
    const { request, received } = payments();
    const pending = await Promise.all(dropped.map((_, i) => node.client.submit(request(i))));
    dropOnce(new Set(pending.filter((_, i) => dropped[i]).map(({ hash }) => hash)));
    await node.mine(1);
    if (sendsMore) pending.push(await node.client.submit(request(pending.length)));
    node.engine.setBlockTime(15);
    await Promise.all(pending.map(({ wait }) => wait()));
    expect(await received()).toBe(2 ** pending.length - 1);
  });
  await fc.assert(property, { seed: 5, numRuns: 8 });
});

it("moves no transaction to another sequence when the one before it has expired", async () => {
  const { request, received } = payments();
  const first = await node.client.submit({ ...request(0), timeoutHeight: node.engine.height + 1n });
  const second = await node.client.submit(request(1));
  node.engine.setTxFilter(({ hash }) => (toHex(hash).toUpperCase() === first.hash ? "drop" : "include"));
  node.engine.setBlockTime(15);
  await expect(first.wait()).rejects.toMatchObject({ name: "TxError", code: 30 });
  await expect(second.wait()).rejects.toThrow("an earlier transaction of its signer can no longer run");
  await node.client.send(request(2));
  expect(await received()).toBe(4);
});

it("does not send again what another transaction has replaced", async () => {
  const { request, received } = payments(carol);
  const lost = await node.client.submit(request(0));
  dropOnce(new Set([lost.hash]));
  await node.mine(1);
  await otherClient().submit(request(1));
  node.engine.setBlockTime(15);
  await expect(lost.wait()).rejects.toThrow("another transaction seems to have taken its sequence");
  expect(await received()).toBe(2);
});

it("names a transaction whose broadcast went unanswered, and rides out a node that is away", async () => {
  let failures = 1;
  let outage = 3;
  const client = otherClient((real) => ({
    async broadcast(tx) {
      const outcome = await real.broadcast(tx);
      if (failures-- > 0) throw new TransportError("the line went dead");
      return outcome;
    },
    getTx: (hash) => (outage-- > 0 ? Promise.reject(new TransportError("away")) : real.getTx(hash)),
  }));
  const { request, received } = payments(alice);
  const unconfirmed = await client.send(request(0)).catch((error) => error);
  expect(unconfirmed.name).toBe("TxUnconfirmedError");
  node.engine.setBlockTime("on-transaction");
  await client.send(request(1));
  expect((await client.waitForTx(unconfirmed.hash)).code).toBe(0);
  expect(await received()).toBe(3);
});

it("gives up at the timeout, and when it is closed", async () => {
  const client = otherClient();
  const { request } = payments();
  await expect(client.send({ ...request(0), timeoutMs: 10 })).rejects.toThrow("no block has included it in time");
  const pending = await client.submit(request(1));
  client.close();
  await expect(pending.wait()).rejects.toThrow("the client is closed");
});
