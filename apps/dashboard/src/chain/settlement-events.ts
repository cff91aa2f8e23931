import { type Event, eventsOf } from "@satchel-chain/client";
import * as tokenomics from "@satchel-chain/x-tokenomics/types";
import { SettlementOpReason as Reason } from "@satchel-chain/x-tokenomics/types";
import type { ClaimRow, ClaimStage, Payment, Role, SettlementSummary } from "../views.js";
import { largestFirst, sum } from "./lists.js";

export interface SettlementDigest {
  readonly summary: Omit<SettlementSummary, "time">;
  readonly claims: ClaimRow[];
  readonly payments: Payment[];
}

type Block = { readonly events: readonly Event[] };
type ClaimEvent = Pick<
  tokenomics.EventClaimSettled,
  "sessionEndBlockHeight" | "serviceId" | "applicationAddress" | "supplierOperatorAddress"
> &
  Partial<Pick<tokenomics.EventClaimSettled, "numEstimatedRelays" | "claimedUpokt" | "settledUpokt">>;

/** Who is paid, by a part of the reason's name. Burn-and-mint and inflation each have a reason for each. */
const ROLES: readonly (readonly [string, Role])[] = [
  ["_SUPPLIER_", "suppliers"],
  ["_SOURCE_OWNER_", "owners"],
  ["_VALIDATOR_", "validators"],
  ["_DELEGATOR_", "delegators"],
  ["_DAO_", "dao"],
  ["_APPLICATION_", "applications"],
];

const upoktOf = (coin: string | undefined): bigint => BigInt(/^\d+/.exec(coin ?? "")?.[0] ?? 0);
const atLeastZero = (amount: bigint): string => String(amount > 0n ? amount : 0n);

function claimsIn(block: Block, height: number): ClaimRow[] {
  const rowOf =
    (stage: ClaimStage) =>
    (event: ClaimEvent): ClaimRow => ({
      stage,
      settlement: height,
      sessionEnd: Number(event.sessionEndBlockHeight),
      service: event.serviceId,
      application: event.applicationAddress,
      supplier: event.supplierOperatorAddress,
      settled: String(upoktOf(event.settledUpokt)),
      ...(event.claimedUpokt && {
        relays: String(event.numEstimatedRelays),
        claimed: String(upoktOf(event.claimedUpokt)),
      }),
    });
  // What went wrong comes first.
  return [
    ...eventsOf(block, tokenomics.EventClaimExpiredSchema).map(rowOf("expired")),
    ...eventsOf(block, tokenomics.EventClaimDiscardedSchema).map(rowOf("discarded")),
    ...eventsOf(block, tokenomics.EventClaimSettledSchema)
      .map(rowOf("settled"))
      .sort((a, b) => largestFirst(a.settled, b.settled)),
  ];
}

function paymentsIn(batches: readonly tokenomics.EventSettlementBatch[]): Payment[] {
  const payments = new Map<string, Payment>();
  for (const { opType, opReason, recipient: address, totalAmount } of batches) {
    const role = ROLES.find(([part]) => Reason[opReason]?.includes(part))?.[1];
    if (opType !== "mod_to_acct" || !role) continue;
    const earlier = BigInt(payments.get(`${role} ${address}`)?.amount ?? 0);
    payments.set(`${role} ${address}`, { address, role, amount: String(earlier + upoktOf(totalAmount)) });
  }
  return [...payments.values()].sort((a, b) => largestFirst(a.amount, b.amount));
}

/** Where a block's settlement took tokens from and where it put them. Nothing if it resolved no claim. */
export function digestSettlement(block: Block, height: number): SettlementDigest | undefined {
  const claims = claimsIn(block, height);
  if (claims.length === 0) return undefined;
  const batches = eventsOf(block, tokenomics.EventSettlementBatchSchema);
  const payments = paymentsIn(batches);

  const moved = (isWanted: (batch: tokenomics.EventSettlementBatch) => boolean): bigint =>
    sum(batches.filter(isWanted).map(({ totalAmount }) => upoktOf(totalAmount)));
  const minted = moved(({ opType }) => opType === "mint");
  const burned = moved(({ opType }) => opType === "burn");
  const inflation = moved(({ opReason }) => opReason === Reason.TLM_GLOBAL_MINT_INFLATION);
  const stakes = moved(({ senderModule }) => senderModule === "application");
  const neverReminted = burned - (minted - inflation);
  const unpaid = stakes + inflation - neverReminted - sum(payments.map(({ amount }) => BigInt(amount)));
  const slashes = eventsOf(block, tokenomics.EventSupplierSlashedSchema);
  const slashed = sum(slashes.map(({ proofMissingPenalty }) => upoktOf(proofMissingPenalty)));

  const count = (stage: ClaimStage): number => claims.filter((claim) => claim.stage === stage).length;
  const total = (field: "relays" | "claimed" | "settled"): string =>
    String(sum(claims.map((claim) => BigInt(claim[field] ?? 0))));
  const paid = (role: Role): string =>
    String(sum(payments.filter((payment) => payment.role === role).map(({ amount }) => BigInt(amount))));
  const paidByRole = Object.fromEntries(ROLES.map(([, role]) => [role, paid(role)])) as Record<Role, string>;

  const summary = {
    height,
    counts: { settled: count("settled"), expired: count("expired"), discarded: count("discarded") },
    relays: total("relays"),
    claimed: total("claimed"),
    settled: total("settled"),
    slashed: String(slashed),
    supplyChange: String(minted - burned - slashed),
    from: { stakes: String(stakes), inflation: String(inflation), reserve: atLeastZero(-unpaid) },
    to: { ...paidByRole, burned: String(neverReminted), held: atLeastZero(unpaid) },
  };
  return { summary, claims, payments };
}
