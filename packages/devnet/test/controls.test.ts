import { pocketChain } from "@satchel-chain/app";
import { buildTx, encodeTx, message } from "@satchel-chain/client";
import { coin, make, moduleAddress } from "@satchel-chain/core";
import { RequestCheckTxSchema, RequestInitChainSchema } from "@satchel-chain/core/types/tendermint.abci";
import { createApplication } from "@satchel-chain/runtime";
import { MultiStore } from "@satchel-chain/store";
import { Query as Bank } from "@satchel-chain/x-bank/types";
import { MsgUpdateParamSchema } from "@satchel-chain/x-session/types";
import { describe, expect, test } from "vitest";
import { MsgSetBalanceSchema } from "../src/gen/satchel.dev.v1.js";
import { devnet, transfer } from "./support.js";

describe("mining", () => {
  test("on each transaction, on demand and on a timer", async () => {
    const net = await devnet();
    const { alice, bob } = net.accounts;
    const request = { signer: alice, messages: [transfer(alice, bob, 1n)] };
    expect((await net.client.send(request)).height).toBe(2n);

    net.setMining("on-demand");
    const pending = await net.client.submit(request);
    expect(await net.mine(3)).toBe(5n);
    expect((await pending.wait()).height).toBe(3n);

    net.setMining(1);
    expect(await net.client.waitForHeight(9n)).toBeGreaterThanOrEqual(9n);
  });

  test("calls made together share a block", async () => {
    const net = await devnet({ mining: "on-demand" });
    const { alice, bob } = net.accounts;
    const receipts = await Promise.all([1n, 1n, 2n].map((amount) => net.send(alice, transfer(alice, bob, amount))));
    expect([...receipts.map(({ height }) => height), net.height]).toEqual([2n, 2n, 2n, 2n]);
  });

  test("time moves on, and stays moved", async () => {
    const net = await devnet({ secondsPerBlock: 10 });
    expect((await net.moveTime(3600)).toISOString()).toBe("2025-01-01T01:00:10.000Z");
    await net.mine();
    expect(net.time.toISOString()).toBe("2025-01-01T01:00:20.000Z");
    expect((await net.moveTime(new Date("2030-01-01"))).toISOString()).toBe("2030-01-01T00:00:00.000Z");
    for (const to of [-1, Number.NaN, 1e15, new Date(0)]) await expect(net.moveTime(to)).rejects.toThrow(/forward/);
  });

  test("transactions are dropped and delayed, and controls are not", async () => {
    const net = await devnet();
    const { alice, bob } = net.accounts;
    const pay = () => net.send(alice, transfer(alice, bob, 1n));
    net.dropTransactions({ count: 1 });
    await net.fund(bob, 1n);
    await expect(pay()).rejects.toThrow(/dropped/);
    net.delayTransactions(3);
    const before = net.height;
    expect((await pay()).height).toBe(before + 4n);
    net.passTransactions();
    expect((await pay()).height).toBe(before + 5n);
  });
});

describe("balances", () => {
  test("move the supply with them", async () => {
    const net = await devnet();
    const supply = async () => BigInt((await net.client.query(Bank).supplyOf({ denom: "upokt" })).amount!.amount);
    const start = await supply();
    const zoe = net.account("zoe");
    for (const balance of [500n, 20n, 20n, 0n]) {
      await net.setBalance(zoe, balance);
      expect([net.balanceOf(zoe), (await supply()) - start]).toEqual([balance, balance]);
    }
    await net.fund(zoe, "7umact");
    expect(net.balanceOf(zoe, "umact")).toBe(7n);
  });

  test("of modules, or of nobody, cannot be set", async () => {
    const net = await devnet();
    const pool = moduleAddress(net.app.description.addresses, "bonded_tokens_pool");
    await expect(net.setBalance(pool, 0n)).rejects.toThrow(/module's account/);
    await expect(net.setBalance("pokt1nope", 1n)).rejects.toThrow(/not an address/);
    await expect(net.setBalance(net.accounts.bob, -1n)).rejects.toThrow(/0 or more|negative/);
  });
});

test("acts as any address, but only as the one named", async () => {
  const net = await devnet();
  const asType = { case: "asUint64", value: 3n } as const;
  const change = message(MsgUpdateParamSchema, { authority: net.authority, name: "num_suppliers_per_session", asType });
  await expect(net.sendAs(net.accounts.bob, change)).rejects.toThrow(/is to be signed by/);
  await net.sendAs(net.authority, change);
  expect(net.app.keepers.session.getParams(net.app.context()).numSuppliersPerSession).toBe(3n);
});

describe("parameters", () => {
  test.each([
    ["supplier", { minStake: "5upokt" }, { min_stake: { denom: "upokt", amount: "5" } }],
    ["bank", { default_send_enabled: "false" }, { default_send_enabled: false }],
    ["staking", { unbondingTime: "60s", minCommissionRate: 0.5 }, { unbonding_time: "60s" }],
    ["gov", { minDeposit: "9upokt" }, { min_deposit: [{ amount: "9" }] }],
    [
      "tokenomics",
      { mintAllocationPercentages: { dao: 0.05, proposer: 0.1 } },
      { mint_allocation_percentages: { dao: 0.05, supplier: 0.7 } },
    ],
  ])("of %s", async (module, changes, params) => {
    const net = await devnet();
    await net.setParams(module, changes);
    expect(net.exportGenesis().app_state).toMatchObject({ [module]: { params } });
  });

  test("of every module can be set", async () => {
    const net = await devnet();
    const modules = net.app.definition.modules.filter(({ params }) => params);
    const receipts = await Promise.all(modules.map(({ name }) => net.setParams(name, {})));
    expect(receipts.length).toBeGreaterThan(14);
    await net.setParams("consensus", { block: { maxGas: 90_000_000n } });
    expect(net.exportGenesis()).toMatchObject({ consensus: { params: { block: { max_gas: "90000000" } } } });
    await net.send(net.accounts.alice, transfer(net.accounts.alice, net.accounts.bob, 1n));
  });

  test("of timing wait for the next session, and a second change keeps the first", async () => {
    const net = await devnet();
    await net.setParams("shared", { numBlocksPerSession: 12 });
    await net.setParams("shared", { computeUnitsToTokensMultiplier: 7n });
    expect([await net.mineTo("session"), await net.mineTo("session")]).toEqual([11n, 23n]);
    expect(net.app.keepers.shared.getParams(net.app.context()).computeUnitsToTokensMultiplier).toBe(7n);
  });

  test.each([
    ["sesion", {}, /no module "sesion".*session/],
    ["session", { seats: 1 }, /no parameter "seats".*num_suppliers_per_session/],
    ["session", { numSuppliersPerSession: 0 }, /num_suppliers_per_session/],
    ["session", { numSuppliersPerSession: "many" }, /num_suppliers_per_session/],
  ])("refuses %s %o", async (module, changes, reason) => {
    await expect((await devnet()).setParams(module, changes)).rejects.toThrow(reason);
  });
});

test("a control is refused from a client, beside a signed message, and by an ordinary node", async () => {
  const net = await devnet();
  const { alice, bob } = net.accounts;
  const control = message(MsgSetBalanceSchema, {
    sender: alice.address,
    address: bob.address,
    balance: coin(1n, "upokt"),
  });
  const tx = encodeTx(buildTx({ messages: [control], gas: 1_000_000n }));
  await expect(net.client.broadcast(tx)).rejects.toThrow(/only the devnet itself/);
  await expect(net.send(alice, transfer(alice, bob, 1n), control)).rejects.toThrow(/disabled/);

  const store = await MultiStore.open();
  const node = createApplication(pocketChain(), { store });
  node.initChain(make(RequestInitChainSchema));
  expect(node.checkTx(make(RequestCheckTxSchema, { tx }))).toMatchObject({ codespace: "sdk", code: 2 });
  await store.close();
});
