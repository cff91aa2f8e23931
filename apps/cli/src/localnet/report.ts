import { type Event, eventsOf } from "@satchel-chain/client";
import { amountOf, parseCoin } from "@satchel-chain/core";
import { settlementOf } from "@satchel-chain/devnet";
import { ClaimProofStatus } from "@satchel-chain/x-proof/types";
import { sessionNumber, sessionStartHeight, settlementHeight } from "@satchel-chain/x-shared/rules";
import {
  type EventClaimSettled,
  EventSettlementBatchSchema,
  SettlementOpReason,
} from "@satchel-chain/x-tokenomics/types";
import type { LocalChain } from "./chain.js";

export interface ServiceTotals {
  readonly service: string;
  readonly relays: bigint;
  readonly claims: number;
  readonly proofs: number;
  readonly burned: bigint;
  readonly minted: bigint;
}

export interface Party {
  readonly address: string;
  /** That of the localnet's account. */
  readonly name: string | undefined;
}

/** What one block settled. Amounts are in upokt. */
export interface SessionReport {
  readonly session: bigint;
  readonly startHeight: bigint;
  readonly endHeight: bigint;
  readonly settledAt: bigint;
  readonly services: readonly ServiceTotals[];
  /** Minted beside what the services' rows say. */
  readonly inflation: bigint;
  /** The largest first. */
  readonly paid: readonly (Party & { readonly role: string; readonly amount: bigint })[];
  readonly unpaid: readonly (Party & { readonly service: string; readonly reason: string; readonly slashed: bigint })[];
}

const ROLES: readonly (readonly [RegExp, string])[] = [
  [/REIMBURSEMENT/, "inflation, repaid by the applications"],
  [/SUPPLIER/, "supplier"],
  [/SOURCE_OWNER/, "service owner"],
  [/VALIDATOR/, "validator"],
  [/DELEGATOR/, "delegator"],
  [/APPLICATION/, "application"],
  [/DAO/, "DAO"],
];

const upoktIn = (text = ""): bigint => (text === "" ? 0n : amountOf(parseCoin(text)));
const sum = <T>(items: readonly T[], pick: (item: T) => bigint): bigint =>
  items.reduce((total, item) => total + pick(item), 0n);

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): [T, ...T[]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]);
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group);
}

const totalsOf = (claims: [EventClaimSettled, ...EventClaimSettled[]]): ServiceTotals => ({
  service: claims[0].serviceId,
  relays: sum(claims, (claim) => claim.numEstimatedRelays),
  claims: claims.length,
  proofs: claims.filter((claim) => claim.claimProofStatusInt === ClaimProofStatus.VALIDATED).length,
  burned: sum(claims, (claim) => upoktIn(claim.settledUpokt)),
  minted: sum(claims, (claim) => upoktIn(claim.mintedUpokt)),
});

/** The session whose claims are due in this block, if one is. */
function sessionDueAt(net: LocalChain, height: bigint) {
  const paramsAt = (at: bigint) => net.app.keepers.shared.paramsAt(net.app.context(), at);
  for (let endHeight = sessionStartHeight(paramsAt(height), height) - 1n; endHeight > 0n; ) {
    const params = paramsAt(endHeight);
    const [startHeight, due] = [sessionStartHeight(params, endHeight), settlementHeight(params, endHeight)];
    if (due === height) return { session: sessionNumber(params, endHeight), startHeight, endHeight };
    if (due < height) break;
    endHeight = startHeight - 1n;
  }
  return undefined;
}

/** Nothing unless a session is due in this block. `names` are by address. */
export function reportOf(
  net: LocalChain,
  block: { readonly height: bigint; readonly events: readonly Event[] },
  names: ReadonlyMap<string, string>,
): SessionReport | undefined {
  const session = sessionDueAt(net, block.height);
  if (!session) return undefined;
  const dao = net.app.keepers.tokenomics.getParams(net.app.context()).daoRewardAddress;
  const party = (address: string): Party => ({ address, name: address === dao ? "dao" : names.get(address) });
  const { settled, expired, discarded, slashed } = settlementOf(block);
  const batches = eventsOf(block, EventSettlementBatchSchema).map((batch) => ({
    ...batch,
    amount: upoktIn(batch.totalAmount),
    role: ROLES.find(([pattern]) => pattern.test(SettlementOpReason[batch.opReason] ?? ""))?.[1] ?? "other",
  }));
  const payments = batches.filter(({ opType }) => opType === "mod_to_acct");

  return {
    ...session,
    settledAt: block.height,
    services: grouped(settled, ({ serviceId }) => serviceId).map(totalsOf),
    inflation: sum(batches, (each) =>
      each.opReason === SettlementOpReason.TLM_GLOBAL_MINT_INFLATION ? each.amount : 0n,
    ),
    paid: grouped(payments, ({ recipient, role }) => `${recipient} ${role}`)
      .map((group) => ({
        ...party(group[0].recipient),
        role: group[0].role,
        amount: sum(group, (each) => each.amount),
      }))
      .sort((a, b) => Number(b.amount - a.amount)),
    unpaid: [...expired, ...discarded].map((claim) => {
      const { supplierOperatorAddress: supplier, applicationAddress: application } = claim;
      const slash = slashed.find(
        (each) => each.supplierOperatorAddress === supplier && each.applicationAddress === application,
      );
      const reason = "error" in claim ? claim.error : "no valid proof";
      return { ...party(supplier), service: claim.serviceId, reason, slashed: upoktIn(slash?.proofMissingPenalty) };
    }),
  };
}

export const isEmpty = ({ services, unpaid }: SessionReport): boolean => services.length + unpaid.length === 0;
