import type { Context, Init } from "@satchel-chain/core";
import { type Claim, ClaimProofStatus } from "@satchel-chain/x-proof/types";
import {
  ClaimExpirationReason,
  EventApplicationOverservicedSchema,
  type EventClaimDiscarded,
  EventClaimDiscardedSchema,
  type EventClaimExpired,
  EventClaimExpiredSchema,
  EventClaimSettledSchema,
} from "../gen/index.js";
import { addTo } from "../rules/apportion.js";
import type { Operation } from "../rules/operations.js";
import { exactly, portionOf } from "../rules/portions.js";
import type { CappedClaim, SessionBudget } from "../rules/session-budget.js";
import { formatUpokt } from "../rules/upokt.js";
import type { AssessedClaim, FaultyClaim } from "./assess-claims.js";
import type { Settlement } from "./settlement.js";

const EXPIRATION_REASONS: Partial<Record<ClaimProofStatus, ClaimExpirationReason>> = {
  [ClaimProofStatus.PENDING_VALIDATION]: ClaimExpirationReason.PROOF_MISSING,
  [ClaimProofStatus.INVALID]: ClaimExpirationReason.PROOF_INVALID,
};

/** The fields by which an event names a claim. */
export function claimFields(claim: Claim): Omit<Init<EventClaimDiscarded>, "$typeName" | "error"> {
  return {
    serviceId: claim.sessionHeader?.serviceId,
    applicationAddress: claim.sessionHeader?.applicationAddress,
    sessionEndBlockHeight: claim.sessionHeader?.sessionEndBlockHeight,
    claimProofStatusInt: claim.proofValidationStatus,
    supplierOperatorAddress: claim.supplierOperatorAddress,
  };
}

function worthFields({ claim, worth }: AssessedClaim): Omit<Init<EventClaimExpired>, "$typeName" | "expirationReason"> {
  return Object.assign(claimFields(claim), {
    numRelays: worth.numRelays,
    numClaimedComputeUnits: worth.computeUnits,
    numEstimatedRelays: worth.estimatedRelays,
    numEstimatedComputeUnits: worth.estimatedComputeUnits,
    claimedUpokt: formatUpokt(worth.upokt),
  });
}

/** A ratio of at most 1, with no exponent however small it is. */
function formatRatio(ratio: number): string {
  const { numerator, denominator } = exactly(ratio);
  return ratio >= 1e-6 ? String(ratio) : `0.${String(denominator + numerator).slice(1)}`;
}

function totalsByRecipient(payments: readonly Operation[]): Record<string, string> {
  const totals = new Map<string, bigint>();
  for (const { recipient, amount } of payments) addTo(totals, recipient, amount);
  // With no prototype it is a plain hash table. An object literal would get a new hidden class for each address.
  const formatted: Record<string, string> = Object.create(null);
  for (const [recipient, amount] of totals) formatted[recipient] = formatUpokt(amount);
  return formatted;
}

export function emitDiscarded(ctx: Context, { claim, fault }: FaultyClaim): void {
  ctx.logger.warn(
    { sessionId: claim.sessionHeader?.sessionId, supplier: claim.supplierOperatorAddress, fault },
    "discarded a claim",
  );
  ctx.emit(EventClaimDiscardedSchema, { ...claimFields(claim), error: fault });
}

export function emitExpired(ctx: Context, assessed: AssessedClaim): void {
  const expirationReason = EXPIRATION_REASONS[assessed.claim.proofValidationStatus];
  ctx.emit(EventClaimExpiredSchema, Object.assign(worthFields(assessed), { expirationReason }));
}

export function emitOverserviced(
  ctx: Context,
  { claim, header }: AssessedClaim,
  { cost, allowance }: CappedClaim,
  budget: SessionBudget,
): void {
  ctx.emit(EventApplicationOverservicedSchema, {
    applicationAddr: header.applicationAddress,
    supplierOperatorAddr: claim.supplierOperatorAddress,
    expectedBurn: formatUpokt(cost),
    effectiveBurn: formatUpokt(cost < allowance ? cost : allowance),
    serviceId: header.serviceId,
    sessionEndBlockHeight: header.sessionEndBlockHeight,
    spendLimitExceeded: budget.isSpendLimited,
  });
}

export function emitSettled(
  { ctx, params }: Settlement,
  assessed: AssessedClaim,
  settled: bigint,
  operations: readonly Operation[],
): void {
  const payments = operations.filter(({ type }) => type === "mod_to_acct");
  const minted = portionOf(settled, params.mintRatio);
  const fields = Object.assign(worthFields(assessed), {
    proofRequirementInt: assessed.requirement,
    sessionId: assessed.header.sessionId,
    supplierOwnerAddress: assessed.supplier.current.ownerAddress,
    settledUpokt: formatUpokt(settled),
    overservicingLossUpokt: formatUpokt(assessed.worth.upokt - settled),
    mintRatio: formatRatio(params.mintRatio),
    mintedUpokt: formatUpokt(minted),
    deflationLossUpokt: formatUpokt(settled - minted),
    rewardDistribution: totalsByRecipient(payments),
    rewardDistributionDetailed: payments.map(({ recipient, reason, amount }) => ({
      recipientAddress: recipient,
      opReason: reason,
      amount: formatUpokt(amount),
    })),
  });
  ctx.emit(EventClaimSettledSchema, fields);
}
