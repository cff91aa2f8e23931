import { type PocketKeepers, pocketChain } from "@satchel-chain/app";
import { type Context, coin, defineState, type Module, make, values } from "@satchel-chain/core";
import type { ChainDefinition } from "@satchel-chain/runtime";
import { ApplicationSchema } from "@satchel-chain/x-application/types";
import { burnEqualsMint, type TokenLogicModule } from "@satchel-chain/x-tokenomics/rules";
import { describe, expect, test } from "vitest";
import { formatReport, type Report, simulate } from "../src/index.js";

const succeeded = (report: Report, operation: string) => report.operations.get(operation)?.succeeded ?? 0;
const BRIEF = { seed: 1, blocks: 3, operationsPerBlock: 3 };

test("every property holds over Pocket and Cosmos activity, with a restart and an export at each block", async () => {
  const report = await simulate(pocketChain(), { seed: 1, blocks: 30, restartEvery: 1, exportEvery: 1 });
  const operations = [
    ...["application/stake", "application/delegate", "application/transfer", "application/unstake", "gateway/unstake"],
    ...["supplier/stake", "supplier/unstake", "shared/change-params", "tokenomics/change-params"],
    ...["proof/claim", "proof/prove", "proof/prove-forged-relay", "proof/prove-wrong-path"],
    ...["bank/send", "staking/delegate", "staking/undelegate", "distribution/withdraw-reward", "gov/vote"],
  ];
  expect(operations.filter((name) => succeeded(report, name) === 0)).toEqual([]);
  const outcomes = ["EventClaimSettled", "EventClaimExpired", "EventSupplierSlashed", "EventSettlementBatch"];
  expect(outcomes.filter((name) => !report.events.has(`pocket.tokenomics.${name}`))).toEqual([]);
  expect(report.exports).toBe(50);
  expect(formatReport(report)).toMatch(new RegExp(`^bank/send +\\d+ +${succeeded(report, "bank/send")}$`, "m"));
});

test("they hold under proof of authority, where nobody can stake", async () => {
  const report = await simulate(pocketChain({ poa: true }), { seed: 1, blocks: 10 });
  expect(succeeded(report, "poa/set-power")).toBeGreaterThan(0);
  expect(succeeded(report, "poa/remove")).toBeGreaterThan(0);
  expect(report.operations.get("staking/delegate")).toMatchObject({ succeeded: 0 });
});

test("a seed repeats its run, and another gives another", async () => {
  const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => simulate(pocketChain(), { ...BRIEF, seed })));
  expect(again).toEqual(first);
  expect(other?.appHash).not.toBe(first?.appHash);
});

test.each([{ blocks: 0 }, { seed: -1 }, { restartEvery: 1.5 }])("refuses the option %o", async (option) => {
  await expect(simulate(pocketChain(), { ...BRIEF, ...option })).rejects.toThrow(Object.keys(option)[0]);
});

describe("a planted fault is found", () => {
  const state = defineState("faulty");
  const count = state.item(1, values.bigint);

  /** `fault` is made anew for each node that starts, and runs at the end of each block. */
  function withFault(fault: (keepers: PocketKeepers) => (ctx: Context) => void): ChainDefinition<PocketKeepers> {
    const chain = pocketChain();
    const faulty: Module<"faulty", { host: { run(ctx: Context): void } }> = {
      ...{ name: "faulty", manifest: { name: "faulty", version: "1.0.0" }, consensusVersion: 1, state },
      ports: { host: ["run"] },
      endBlock: (ctx, { host }) => host.run(ctx),
    };
    return {
      ...chain,
      modules: [...chain.modules, faulty as Module],
      ports: (keepers) => ({ ...chain.ports?.(keepers), faulty: { host: { run: fault(keepers) } } }),
    };
  }

  function changing(name: string, change: (module: Module) => Partial<Module>): ChainDefinition<PocketKeepers> {
    const chain = pocketChain();
    return {
      ...chain,
      modules: chain.modules.map((each) => (each.name === name ? { ...each, ...change(each) } : each)),
    };
  }

  function loseBalance(ctx: Context) {
    const [_params, balance] = ctx.store("bank").iterate();
    ctx.store("bank").delete(balance![0]);
  }

  const uncoveredStake = (keepers: PocketKeepers) => (ctx: Context) => {
    const application = make(ApplicationSchema, { address: ctx.chain.authority, stake: coin(5n, "upokt") });
    keepers.application.setApplication(ctx, application);
  };

  function countInMemory() {
    let blocks = 0n;
    return (ctx: Context) => count.set(ctx, ++blocks);
  }

  const dependOnCache = (ctx: Context) => ctx.emitEvent("cache", { on: `${ctx.chain.caching}` });

  const altersExport = changing("gateway", ({ genesis, params }) => ({
    genesis: { ...genesis!, init: (ctx) => params!.set(ctx, params!.defaults) },
    endBlock: (ctx) => params!.set(ctx, make(params!.schema, { minStake: coin(ctx.height, "upokt") })),
  }));

  const mintsExtra: TokenLogicModule = { name: "extra", process: (_, ledger) => ledger.mint(1, "tokenomics", 1n) };
  const keepsSomeBack = pocketChain({ tokenLogic: [burnEqualsMint, mintsExtra] });

  test.each([
    ["a balance that vanishes", withFault(() => loseBalance), "at height 1: the invariant bank/total-supply"],
    ["a stake that no coins cover", withFault(uncoveredStake), "the invariant application/stakes-covered"],
    ["state that lives in memory", withFault(countInMemory), "at height 2: a node that restarts has the app hash"],
    ["a result that depends on a cache", withFault(() => dependOnCache), "a node without caches gives other results"],
    ["an import that loses something", altersExport, "app_state.gateway.params.min_stake.amount was"],
  ])("%s", async (_, chain, problem) => {
    await expect(simulate(chain, { ...BRIEF, restartEvery: 2 })).rejects.toThrow(problem);
  });

  test("a settlement that mints more than it pays", async () => {
    await expect(simulate(keepsSomeBack, { seed: 1, blocks: 60 })).rejects.toThrow(/tokenomics: it paid \d+upokt/);
  });
});
