import { readFileSync } from "node:fs";
import { fromHex } from "@satchel-chain/crypto";
import { claimWorth, proofSeedHeight } from "@satchel-chain/x-proof/rules";
import * as windows from "@satchel-chain/x-shared/rules";
import { expect, test } from "vitest";
import { tokenomicsParams } from "../src/index.js";
import {
  applyTokenLogic,
  burnEqualsMint,
  capClaim,
  defaultTokenLogic,
  globalMint,
  sessionBudget,
  stakeCostOf,
  type TokenLogicModule,
} from "../src/rules.js";
import { ANN, claimOf, DAO, SHARED } from "./world.js";

const page = readFileSync(new URL("../../../docs/protocol.md", import.meta.url), "utf8");
const rows = page.split("\n").map((line) =>
  line
    .split("|")
    .slice(1, -1)
    .map((cell) => cell.trim()),
);

/** The numbers in the table row with this label. */
function row(label: string): bigint[] {
  const cells = rows.find(([first]) => first === label) ?? [];
  return (
    cells
      .slice(1)
      .join(" ")
      .match(/\d[\d,]*/g) ?? []
  ).map((digits) => BigInt(digits.replaceAll(",", "")));
}

function given(label: string): bigint {
  const [value] = row(label);
  if (value === undefined) throw new Error(`the page has no row for ${label}`);
  return value;
}

const params = { ...tokenomicsParams.defaults, mintRatio: 0.975 };
const price = { ...SHARED, computeUnitsToTokensMultiplier: given("Price of a compute unit") };
const worths = row("Relays in the trie").map((relays) => {
  const { rootHash } = claimOf(ANN, relays, {}, relays * given("Compute units of a relay"));
  return claimWorth(rootHash, fromHex("3".padEnd(64, "f")), price);
});
const claimed = worths.slice(0, 2).map(({ upokt }) => upokt);
const stake = given("The application's stake");
const costs = claimed.map((amount) => stakeCostOf(amount, params.globalInflationPerClaim));
const budget = sessionBudget({ stake, pendingSessions: windows.numPendingSessions(SHARED), numClaims: 3n, costs });
const settledAt = (overservicingBonusMultiplier: bigint) =>
  claimed.map((amount) => capClaim(amount, budget, { ...params, overservicingBonusMultiplier }).settled);

test("the timeline", () => {
  expect(row("Session")).toEqual([1n, windows.sessionEndHeight(SHARED, 1n)]);
  expect(row("Claim window")).toEqual([
    windows.claimWindowOpenHeight(SHARED, 1n),
    windows.claimWindowCloseHeight(SHARED, 1n),
  ]);
  expect(row("Seed block")).toEqual([proofSeedHeight(SHARED, 10n)]);
  expect(row("Proof window")).toEqual([
    windows.proofWindowOpenHeight(SHARED, 1n),
    windows.proofWindowCloseHeight(SHARED, 1n),
  ]);
  expect(row("Settlement")).toEqual([windows.settlementHeight(SHARED, 1n)]);
});

test("the claims and the budget", () => {
  expect(row("Estimated relays")).toEqual(worths.map((worth) => worth.estimatedRelays));
  expect(row("Claimed")).toEqual(worths.map((worth) => worth.upokt));
  expect(row("Cost with inflation")).toEqual(costs);
  expect(row("Floor")).toEqual([budget.floor, budget.floor, budget.floor]);
  expect(row("Settled")).toEqual(settledAt(1n));
  expect(row("Settled, with a bonus multiplier of two")).toEqual(settledAt(2n));
});

test("the payouts", () => {
  const outcomeOf = (modules: readonly TokenLogicModule[]) =>
    applyTokenLogic(
      {
        ...{ settled: given("Settled"), params, sessionId: "s", sessionEndHeight: 10n },
        service: { id: "anvil", ownerAddress: "source" },
        application: { address: "app", stake },
        supplier: {
          operatorAddress: ANN,
          ownerAddress: ANN,
          revenueShares: [{ address: ANN, revSharePercentage: 100n }],
        },
      },
      modules,
    );
  const columns = [outcomeOf([burnEqualsMint]), outcomeOf([globalMint])];
  const sentTo = (account: string) =>
    columns.map(({ operations }) => operations.find(({ recipient }) => recipient === account)?.amount);
  expect(row("Minted")).toEqual(
    columns.map(({ operations }) => operations.find(({ type }) => type === "mint")?.amount),
  );
  expect(row("Supplier, 70%")).toEqual(sentTo(ANN));
  expect(row("Service owner, 15%")).toEqual(sentTo("source"));
  expect(row("Validators, 5%")).toEqual(columns.map(({ validatorRewards }) => validatorRewards[0]?.amount));
  expect(row("DAO, the rest")).toEqual(sentTo(DAO));

  const { charged, operations } = outcomeOf(defaultTokenLogic);
  const totalOf = (kind: string) =>
    operations.reduce((sum, { type, amount }) => sum + (type === kind ? amount : 0n), 0n);
  expect(row("Taken from the application's stake")).toEqual([charged]);
  expect(row("Of that, burned")).toEqual([totalOf("burn")]);
  expect(row("Of that, sent to the DAO")).toEqual([operations.at(-1)?.amount]);
  expect(row("Growth of the supply")).toEqual([totalOf("mint") - totalOf("burn")]);
});
