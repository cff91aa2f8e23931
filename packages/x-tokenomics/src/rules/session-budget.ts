import type { Params } from "../gen/index.js";
import { amountCoveredBy, stakeCostOf } from "./inflation.js";

export interface BudgetFacts {
  /** The application's stake before anything in this block is settled. */
  readonly stake: bigint;
  /** The application's own limit for a session. Zero or missing means none. */
  readonly spendLimit?: bigint | undefined;
  /** How many sessions may wait for settlement at once, all drawing on the one stake. */
  readonly pendingSessions: bigint;
  /** Every claim of the session counts, also one that expires or is discarded. */
  readonly numClaims: bigint;
  /** The `stakeCostOf` each claim that will be paid. */
  readonly costs: readonly bigint[];
}

/** What one application can pay for one session, in upokt of its stake. */
export interface SessionBudget {
  /** Each claim's equal share. */
  readonly floor: bigint;
  /** What the claims below the floor leave over. */
  readonly unused: bigint;
  /** What the claims above the floor ask beyond it. */
  readonly excess: bigint;
  /** Whether the spend limit, and not the stake, set the floor. */
  readonly isSpendLimited: boolean;
}

export interface CappedClaim {
  /** The stake that the whole claim would take. */
  readonly cost: bigint;
  /** The most stake that it may take: the floor, and any bonus. */
  readonly allowance: bigint;
  /** The part of the claimed amount that is settled. Less than all of it means that the application was overserviced. */
  readonly settled: bigint;
}

export function sessionBudget({ stake, spendLimit, pendingSessions, numClaims, costs }: BudgetFacts): SessionBudget {
  // With no windows at all no other session is pending, and this one may use the whole stake.
  const byStake = stake / (pendingSessions || 1n) / numClaims;
  const byLimit = spendLimit && spendLimit > 0n ? spendLimit / numClaims : byStake;
  const isSpendLimited = byLimit < byStake;
  const floor = isSpendLimited ? byLimit : byStake;
  let unused = 0n;
  let excess = 0n;
  for (const cost of costs) {
    if (cost < floor) unused += floor - cost;
    else excess += cost - floor;
  }
  return { floor, unused, excess, isSpendLimited };
}

/** A claim above the floor gets a bonus from the unused budget, in proportion to its excess, up to a multiple of the floor. */
export function capClaim(
  claimed: bigint,
  { floor, unused, excess }: SessionBudget,
  params: Pick<Params, "globalInflationPerClaim" | "overservicingBonusMultiplier">,
): CappedClaim {
  const cost = stakeCostOf(claimed, params.globalInflationPerClaim);
  const bonus = excess > 0n && cost > floor ? (unused * (cost - floor)) / excess : 0n;
  const ceiling = floor * (params.overservicingBonusMultiplier || 1n);
  const allowance = floor + bonus < ceiling ? floor + bonus : ceiling;
  const covered = amountCoveredBy(allowance, params.globalInflationPerClaim);
  return { cost, allowance, settled: claimed < covered ? claimed : covered };
}
