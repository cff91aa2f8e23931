import { EventSupplierRevShareFallbackDistributionSchema, type SettlementOpReason } from "../gen/index.js";
import { revenueShareProblem, splitRevenue, totalPercentage } from "../rules/split-revenue.js";
import { formatUpokt } from "../rules/upokt.js";
import type { Ledger, PayableClaim } from "./token-logic-module.js";

/** Pays a supplier's reward out of the supplier module's account. If its shares are unsound, the owner gets it all. */
export function payShareholders(claim: PayableClaim, ledger: Ledger, reason: SettlementOpReason, amount: bigint): void {
  if (amount === 0n) return;
  const { operatorAddress, ownerAddress, revenueShares } = claim.supplier;
  if (revenueShares.length === 0) throw new Error(`${operatorAddress} no longer offers ${claim.service.id}`);

  const problem = revenueShareProblem(revenueShares);
  if (problem === undefined) {
    for (const part of splitRevenue(amount, revenueShares)) ledger.pay(reason, "supplier", part.address, part.amount);
    return;
  }
  if (ownerAddress === "") throw new Error(`${operatorAddress} has no owner to pay: ${problem}`);
  ledger.pay(reason, "supplier", ownerAddress, amount);
  ledger.emit(EventSupplierRevShareFallbackDistributionSchema, {
    supplierOperatorAddress: operatorAddress,
    supplierOwnerAddress: ownerAddress,
    serviceId: claim.service.id,
    sessionEndBlockHeight: claim.sessionEndHeight,
    amount: formatUpokt(amount),
    opReason: reason,
    observedSumPercentage: totalPercentage(revenueShares),
    reason: problem,
  });
}
