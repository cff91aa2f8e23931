import { type Context, decode, encode, make, referenceHalts, silentLogger } from "@satchel-chain/core";
import { SimulateRequestSchema, SimulateResponseSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import * as abci from "@satchel-chain/core/types/tendermint.abci";
import { MultiStore } from "@satchel-chain/store";
import { bankParams } from "@satchel-chain/x-bank";
import { QueryBalanceRequestSchema, QueryBalanceResponseSchema } from "@satchel-chain/x-bank/types";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { assembleChain, type ChainDefinition } from "../src/index.js";
import { alice, appState, bankChain, sendTx, started } from "./bank-chain.js";

const codes = (results: { code: number }[]) => results.map(({ code }) => code);

describe("a block at which pocketd halts", () => {
  const [auth, bank] = bankChain.modules;
  const endBlock = (ctx: Context) => void (ctx.height === 2n && referenceHalts(ctx, "a reason"));
  const chain = { ...bankChain, modules: [auth, { ...bank, endBlock }] };

  test("is committed by default, with an error in the log", async () => {
    const error = vi.fn();
    const logger = { ...silentLogger, error, child: () => logger };
    const { app, block } = await started({ chain, logger });
    await block();
    expect([app.info().lastBlockHeight, error.mock.calls]).toEqual([
      2n,
      [[{ height: 2 }, expect.stringMatching(/a reason/)]],
    ]);
  });

  test("is not committed by a node that is set to stop", async () => {
    const { app, block } = await started({ chain, referenceHalts: "stop" });
    await expect(block()).rejects.toThrow(/stopping at block 2.*a reason/);
    expect(app.info().lastBlockHeight).toBe(1n);
  });
});

describe("transactions", () => {
  test("a failed message undoes the others, and the fee and sequence are kept", async () => {
    const { block, balances } = await started();
    expect(codes(await block(sendTx(0, [10, 5000]), sendTx(1, [10])))).toEqual([5, 0]);
    expect([balances(), balances(1n)]).toEqual([
      [988n, 10n],
      [1000n, 0n],
    ]);
  });

  test("a post step can fail a transaction", async () => {
    const seen: boolean[] = [];
    const refuse = (_ctx: unknown, _tx: unknown, succeeded: boolean) => {
      seen.push(succeeded);
      if (succeeded) throw new Error("no");
    };
    const { block, balances } = await started({ chain: { ...bankChain, post: () => [refuse] } });
    expect([codes(await block(sendTx(0, [10]), sendTx(1, [5000]))), balances()]).toEqual([
      [1, 5],
      [998n, 0n],
    ]);
    expect(seen).toEqual([true, false]);
  });

  test("a message is anticipated once its signature has passed, once, and without a trace", async () => {
    const bank = bankChain.modules.find(({ name }) => name === "bank")!;
    const anticipate = vi.fn((ctx: Context) => {
      ctx.gas.consume(1e9, "anticipating");
      ctx.store("bank").set("stray", Uint8Array.of(1));
      throw new Error("too early");
    });
    const msgs = bank.msgs?.map(({ service, handlers }) => ({
      service,
      handlers: { ...handlers, send: { ...handlers.send!, anticipate } },
    }));
    const modules = bankChain.modules.map((module) => (module === bank ? { ...bank, msgs } : module));
    const [eager, plain] = [await started({ chain: { ...bankChain, modules } }), await started()];
    const [seen, unseen, outOfTurn] = [sendTx(0, [10]), sendTx(1, [10]), sendTx(9, [10])];

    const checks = [seen, outOfTurn].map((tx) => eager.app.checkTx(make(abci.RequestCheckTxSchema, { tx })));
    expect([codes(checks), anticipate.mock.calls.length]).toEqual([[0, 32], 1]);
    expect(await eager.block(seen, unseen)).toEqual(await plain.block(seen, unseen));
    expect(anticipate).toHaveBeenCalledTimes(2);
    expect(eager.app.info().lastBlockAppHash).toEqual(plain.app.info().lastBlockAppHash);
  });

  test.each([
    ["beside other validators", 2, [0, 3]],
    ["as the only validator", 1, [0, 1, 3]],
  ])("%s, a proposal holds only what the others would take", async (_name, validators, kept) => {
    const { app } = await started();
    const txs = [sendTx(0, [1]), sendTx(5, [1]), Uint8Array.of(0xff), sendTx(1, [1])];
    const localLastCommit = { votes: Array.from({ length: validators }, () => ({})) };
    const request = make(abci.RequestPrepareProposalSchema, { txs, height: 2n, localLastCommit, maxTxBytes: 10_000n });
    expect(app.prepareProposal(request).txs).toEqual(kept.map((index) => txs[index]));
  });

  test("the block's gas limit holds in a proposal of ours and in the block", async () => {
    const { app, block } = await started({ maxGas: 200_000n });
    const txs = [0, 1, 2, 3, 4, 5].map((sequence) => sendTx(sequence, [1], 120_000n));
    const proposed = app.prepareProposal(
      make(abci.RequestPrepareProposalSchema, { txs, height: 2n, maxTxBytes: 10_000n }),
    );
    expect(proposed.txs).toEqual([txs[0]]);
    expect(app.processProposal(make(abci.RequestProcessProposalSchema, { txs })).status).toBe(1);
    expect(codes(await block(sendTx(0, [1], 200_001n), ...txs)).join(" ")).toMatch(/^41( 0)+( 11)+$/);
  });

  test("a simulation gives the gas and changes nothing", async () => {
    const { app, block } = await started();
    const data = encode(SimulateRequestSchema, { txBytes: sendTx(0, [10]) });
    const reply = app.query(make(abci.RequestQuerySchema, { path: "/cosmos.tx.v1beta1.Service/Simulate", data }));
    const [result] = await block(sendTx(0, [10]));
    expect(result?.code).toBe(0);
    expect(decode(SimulateResponseSchema, reply.value).gasInfo?.gasUsed).toBeGreaterThanOrEqual(result!.gasUsed);
  });

  test("a simulation is bounded in gas, and in messages before they are decoded", async () => {
    const { app } = await started({ simulationGasLimit: 400_000n });
    function simulated(sends: number) {
      const data = encode(SimulateRequestSchema, { txBytes: sendTx(0, Array(sends).fill(1)) });
      return app.query(make(abci.RequestQuerySchema, { path: "/cosmos.tx.v1beta1.Service/Simulate", data })).log;
    }
    const gasOf = (log: string) => Number(/gas used: '(\d+)'/.exec(log)?.[1]);
    expect(simulated(2)).toBe("");
    expect(simulated(20)).toContain("simulates up to 400000 gas");
    expect(gasOf(simulated(20))).toBeGreaterThan(400_000);
    expect(simulated(21)).toMatch(/over 20 messages.*simulation-gas-limit/);
    expect(gasOf(simulated(21))).toBe(0);
  });

  test("a query stops at the node's gas limit", async () => {
    const request = make(abci.RequestQuerySchema, { path: "/cosmos.bank.v1beta1.Query/TotalSupply" });
    const asked = async (queryGasLimit: bigint) => (await started({ queryGasLimit })).app.query(request);
    expect([(await asked(0n)).code, (await asked(1_000_000n)).code]).toEqual([0, 0]);
    expect(await asked(10n)).toMatchObject({ code: 11, log: expect.stringMatching(/10 gas.*query-gas-limit/) });
  });

  test("an answer lasts until the state changes, by a block or a rollback, and its caller cannot spoil it", async () => {
    const store = await MultiStore.open();
    const { app, block } = await started({ store });
    const data = encode(QueryBalanceRequestSchema, { address: alice, denom: "utiny" });
    function balance(height = 0n) {
      const { value } = app.query(
        make(abci.RequestQuerySchema, { path: "/cosmos.bank.v1beta1.Query/Balance", data, height }),
      );
      const amount = decode(QueryBalanceResponseSchema, value).balance?.amount;
      value.fill(0);
      return amount;
    }
    expect([balance(), balance()]).toEqual(["1000", "1000"]);
    await block(sendTx(0, [10]));
    expect([balance(), balance(1n), balance(2n)]).toEqual(["989", "1000", "989"]);
    await store.rollback(1n);
    app.reload();
    await block(sendTx(0, [20]));
    expect(balance()).toBe("979");
  });

  test("a query that would read a million records stops, though no limit is set", async () => {
    const [auth, bank] = bankChain.modules;
    const totalSupply = (ctx: Context) => {
      for (let read = 0; read < 1e6; read++) bankParams.get(ctx);
      return {};
    };
    const queries = bank.queries.map((each) => ({ ...each, handlers: { ...each.handlers, totalSupply } }));
    const { app } = await started({ chain: { ...bankChain, modules: [auth, { ...bank, queries }] } });
    const { log } = app.query(make(abci.RequestQuerySchema, { path: "/cosmos.bank.v1beta1.Query/TotalSupply" }));
    expect(log).toContain("up to 500000000 gas");
  });

  test("any bytes, and any damage to a good transaction, get a code and change nothing", async () => {
    const { app, block, balances } = await started();
    const good = sendTx(0, [10]);
    const damaged = fc
      .tuple(fc.nat(good.length - 1), fc.integer({ min: 1, max: 255 }))
      .map(([at, mask]) => good.map((byte, i) => (i === at ? byte ^ mask : byte)));
    const cut = fc.nat(good.length - 1).map((length) => good.slice(0, length));
    const txs = fc.sample(fc.oneof(fc.uint8Array({ maxLength: 300 }), damaged, cut), { seed: 1, numRuns: 3000 });
    expect(codes(txs.map((tx) => app.checkTx(make(abci.RequestCheckTxSchema, { tx }))))).not.toContain(0);
    expect(codes(await block(...txs))).not.toContain(0);
    expect(balances()).toEqual([1000n, 0n]);
  });
});

test.each([
  ["/nothing", {}, 6],
  ["/store/nothing/key", { data: Uint8Array.of(1) }, 6],
  ["/store/bank/key", {}, 18],
  ["/cosmos.bank.v1beta1.Query/Balance", { data: Uint8Array.of(0xff) }, 18],
  ["/cosmos.bank.v1beta1.Query/Params", { height: 2n }, 26],
  ["/cosmos.bank.v1beta1.Query/Params", { height: -1n }, 18],
])("the bad query %s (%#) gets its code", async (path, rest, code) => {
  const { app } = await started();
  expect(app.query(make(abci.RequestQuerySchema, { path, ...rest })).code).toBe(code);
});

describe("genesis", () => {
  test("a fault names the module and the field", async () => {
    const state = { ...appState, bank: { balances: [{ adress: "x" }] } };
    await expect(started({ state })).rejects.toThrow(/module bank: balances\[0\]\.adress.*address/);
  });

  test("a section without a module is named in a warning", async () => {
    const logger = { ...silentLogger, warn: vi.fn() };
    await started({ state: { ...appState, ibc: { clients: [] }, runtime: null }, logger });
    expect(logger.warn.mock.calls).toEqual([[{ sections: ["ibc"] }, expect.stringContaining("ibc")]]);
  });
});

describe("start-up", () => {
  const [auth, bank] = bankChain.modules as [ChainDefinition["modules"][0], ChainDefinition["modules"][0]];
  const picky = {
    ...bank,
    manifest: { name: "bank", version: "2.0.0", peerDependencies: { [auth.manifest.name]: "^9.0.0" } },
  };

  test.each<[Partial<ChainDefinition>, RegExp]>([
    [{ ports: () => ({}) }, /bank needs the port "auth"/],
    [{ ports: () => ({ bank: { auth: {} } }) }, /port "auth" .* module bank has no method/],
    [{ modules: [auth, auth] }, /two modules are named auth/],
    [{ modules: [auth, { ...auth, name: "twin" }] }, /auth and twin both use the store/],
    [{ modules: [auth, picky] }, /bank@2\.0\.0 needs @satchel-chain\/x-auth@\^9\.0\.0, but the chain has .*x-auth@\d/],
    [{ order: { endBlock: ["gov"] } }, /endBlock order names gov/],
  ])("refuses chain %#", (change, why) => {
    expect(() => assembleChain({ ...bankChain, ...change })).toThrow(why);
  });
});
