import { type EventClaimSettled, SettlementOpReason } from "@satchel-chain/x-tokenomics/types";
import { sum, upoktIn } from "../format.js";
import type { Payment, Role } from "./explanation.js";

const ROLES: readonly (readonly [RegExp, Role])[] = [
  [/_SHAREHOLDER_/, "supplier"],
  [/_SOURCE_OWNER_/, "service owner"],
  [/_(VALIDATOR|DELEGATOR)_/, "validators"],
  [/_APPLICATION_REWARD_/, "application"],
  [/_DAO_/, "DAO"],
];

const SOURCES: readonly (readonly [RegExp, Payment["from"]])[] = [
  [/_REIMBURSEMENT_/, "reimbursement"],
  [/^TLM_GLOBAL_MINT_/, "inflation"],
  [/^TLM_RELAY_BURN_EQUALS_MINT_/, "burn and mint"],
];

const byName = <T>(table: readonly (readonly [RegExp, T])[], reason: SettlementOpReason): T | "other" =>
  table.find(([pattern]) => pattern.test(SettlementOpReason[reason] ?? ""))?.[1] ?? "other";

/** Who a payment to an account is for. */
export const roleOf = (reason: SettlementOpReason): Role => byName(ROLES, reason);

export const totalFrom = (payments: readonly Payment[], source: Payment["from"]): bigint =>
  sum(payments.filter(({ from }) => from === source).map(({ upokt }) => BigInt(upokt)));

/** The event leaves out the validators, who get what was minted and not paid to anyone else. */
export function paymentsOf(event: EventClaimSettled): Payment[] {
  const direct = event.rewardDistributionDetailed.map(
    ({ recipientAddress, opReason, amount }): Payment => ({
      role: roleOf(opReason),
      address: recipientAddress,
      from: byName(SOURCES, opReason),
      upokt: String(upoktIn(amount)),
    }),
  );
  // The reimbursement always equals the inflation.
  const minted = { "burn and mint": upoktIn(event.mintedUpokt), inflation: totalFrom(direct, "reimbursement") };
  return (["burn and mint", "inflation", "reimbursement", "other"] as const).flatMap((from) => {
    const paid = direct.filter((payment) => payment.from === from);
    const pooled = from === "burn and mint" || from === "inflation" ? minted[from] - totalFrom(direct, from) : 0n;
    return pooled > 0n ? [...paid, { role: "validators", from, upokt: String(pooled) }] : paid;
  });
}
