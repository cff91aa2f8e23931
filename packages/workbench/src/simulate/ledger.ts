import { type Event, eventsOf } from "@satchel-chain/client";
import { amountOf, type Coin } from "@satchel-chain/core";
import { settlementOf } from "@satchel-chain/devnet";
import * as application from "@satchel-chain/x-application/types";
import { ClaimProofStatus } from "@satchel-chain/x-proof/types";
import { EventSettlementBatchSchema } from "@satchel-chain/x-tokenomics/types";
import type { Role } from "../explain/explanation.js";
import { roleOf } from "../explain/payments.js";
import { upoktIn } from "../format.js";
import { METRIC_NAMES, type Metric } from "./metrics.js";

const PAY: Partial<Record<Role, Metric>> = {
  supplier: "suppliers",
  validators: "validators",
  DAO: "dao",
  "service owner": "serviceOwners",
  application: "applications",
};

/** Adds up what a run's blocks say. */
export class Ledger {
  readonly #totals = new Map<Metric, bigint>();
  readonly #proofFee: bigint;
  /** The last stakes of applications that were unbonded, and may be gone by the end. */
  readonly unbonded: Map<string, Coin | undefined> = new Map();

  constructor(proofFee: Coin | undefined) {
    this.#proofFee = amountOf(proofFee);
  }

  add(metric: Metric, amount = 1n): void {
    this.#totals.set(metric, (this.#totals.get(metric) ?? 0n) + amount);
  }

  record(block: { readonly events: readonly Event[] }): void {
    const { settled, expired, discarded, slashed } = settlementOf(block);
    for (const { opType, opReason, totalAmount } of eventsOf(block, EventSettlementBatchSchema)) {
      const metric = ({ mint: "minted", burn: "burned", mod_to_acct: PAY[roleOf(opReason)] } as const)[opType];
      if (metric) this.add(metric, upoktIn(totalAmount));
    }
    for (const { claimProofStatusInt } of [...settled, ...expired, ...discarded]) {
      this.add("claims");
      if (claimProofStatusInt !== ClaimProofStatus.VALIDATED) continue;
      this.add("proofsRequired");
      this.add("proofFees", this.#proofFee);
    }
    for (const { claimedUpokt } of [...settled, ...expired]) this.add("claimed", upoktIn(claimedUpokt));
    for (const loss of settled.map(({ overservicingLossUpokt }) => upoktIn(overservicingLossUpokt))) {
      this.add("overserviced", loss);
      if (loss > 0n) this.add("overservicedClaims");
    }
    for (const { proofMissingPenalty } of slashed) {
      this.add("penalties", upoktIn(proofMissingPenalty));
      this.add("burned", upoktIn(proofMissingPenalty));
    }
    this.add("proofsRequired", BigInt(expired.length));
    this.add("expiredClaims", BigInt(expired.length));
    this.add("discardedClaims", BigInt(discarded.length));
    for (const { application: leaving } of eventsOf(block, application.EventApplicationUnbondingBeginSchema)) {
      if (leaving) this.unbonded.set(leaving.address, leaving.stake);
    }
  }

  totals(): Record<Metric, string> {
    return Object.fromEntries(METRIC_NAMES.map((name) => [name, String(this.#totals.get(name) ?? 0n)])) as Record<
      Metric,
      string
    >;
  }
}
