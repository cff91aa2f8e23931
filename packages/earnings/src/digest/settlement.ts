import type { BlockResults, Event } from "@satchel-chain/client";
import {
  ClaimExpirationReason,
  EventClaimDiscardedSchema,
  EventClaimExpiredSchema,
  EventClaimSettledSchema,
  EventSettlementBatchSchema,
  EventSupplierSlashedSchema,
  SettlementOpReason as Reason,
} from "@satchel-chain/x-tokenomics/types";
import type { ClaimOutcome } from "../types.js";
import {
  attribute,
  type Entry,
  NO_SUBJECT,
  newEntry,
  normalAddress,
  shareOf,
  subjectOf,
  textOf,
  upoktIn,
} from "./entry.js";

interface Reward {
  readonly recipient_address: string;
  readonly op_reason: string;
  readonly amount: string;
}

const MAX_ERROR_LENGTH = 500;

const TO_SHAREHOLDERS = [
  Reason.TLM_RELAY_BURN_EQUALS_MINT_SUPPLIER_SHAREHOLDER_REWARD_DISTRIBUTION,
  Reason.TLM_GLOBAL_MINT_SUPPLIER_SHAREHOLDER_REWARD_DISTRIBUTION,
].map((reason) => Reason[reason]);

/** These are pooled for the block, so no claim's event has them. */
const TO_STAKERS = [
  Reason.TLM_RELAY_BURN_EQUALS_MINT_VALIDATOR_REWARD_DISTRIBUTION,
  Reason.TLM_RELAY_BURN_EQUALS_MINT_DELEGATOR_REWARD_DISTRIBUTION,
  Reason.TLM_GLOBAL_MINT_VALIDATOR_REWARD_DISTRIBUTION,
  Reason.TLM_GLOBAL_MINT_DELEGATOR_REWARD_DISTRIBUTION,
].map((reason) => Reason[reason]);

const REIMBURSEMENT = Reason[Reason.TLM_GLOBAL_MINT_REIMBURSEMENT_REQUEST_ESCROW_DAO_TRANSFER];
const PROOF_INVALID = ClaimExpirationReason[ClaimExpirationReason.PROOF_INVALID];

const ofType = ({ events }: BlockResults, { typeName }: { typeName: string }): Event[] =>
  events.filter(({ type }) => type === typeName);

const keyOf = (event: Event): string =>
  [...Object.values(subjectOf(event)), textOf(event, "session_end_block_height")].join(" ");

/** A figure that the event does not have is zero. */
function claimEntry(event: Event, outcome: ClaimOutcome): Entry {
  const entry = newEntry(subjectOf(event), {
    outcome,
    sessionEnd: Number(textOf(event, "session_end_block_height")),
    relays: BigInt(textOf(event, "num_estimated_relays")),
    claimed: upoktIn(textOf(event, "claimed_upokt")),
    settled: upoktIn(textOf(event, "settled_upokt")),
    error: outcome === "discarded" ? textOf(event, "error").slice(0, MAX_ERROR_LENGTH) : "",
  });
  // An application's report lists its claims, whether or not they cost it anything.
  shareOf(entry, entry.application).spent = entry.claim?.settled ?? 0n;
  return entry;
}

function settledEntry(event: Event, payees: ReadonlySet<string>): Entry {
  if (!textOf(event, "settled_upokt"))
    throw new Error("its settlement events are in an older form than pocketd v0.1.35's");
  const entry = claimEntry(event, "settled");
  entry.owner = normalAddress(textOf(event, "supplier_owner_address"));
  const rewards: Reward[] = JSON.parse(attribute(event, "reward_distribution_detailed"));
  for (const { recipient_address: recipient, op_reason: reason, amount } of rewards) {
    const upokt = upoktIn(amount);
    if (reason === REIMBURSEMENT) shareOf(entry, entry.application).spent += upokt;
    // A reward for an account that the bank blocks is announced, and never sent.
    if (!payees.has(recipient)) continue;
    shareOf(entry, recipient).paid += upokt;
    if (TO_SHAREHOLDERS.includes(reason)) entry.ofSupplier.paid += upokt;
  }
  return entry;
}

function expiredEntries(block: BlockResults): Entry[] {
  const slashes = new Map(
    ofType(block, EventSupplierSlashedSchema).map((slash) => [keyOf(slash), textOf(slash, "proof_missing_penalty")]),
  );
  return ofType(block, EventClaimExpiredSchema).map((event) => {
    const isInvalid = textOf(event, "expiration_reason") === PROOF_INVALID;
    const entry = claimEntry(event, isInvalid ? "proof-invalid" : "proof-missing");
    entry.ofSupplier.slashed = upoktIn(slashes.get(keyOf(event)) ?? "");
    return entry;
  });
}

function stakersEntries(payments: readonly Event[]): Entry[] {
  const entry = newEntry(NO_SUBJECT);
  for (const payment of payments.filter((each) => TO_STAKERS.includes(textOf(each, "op_reason")))) {
    shareOf(entry, textOf(payment, "recipient")).paid += upoktIn(textOf(payment, "total_amount"));
  }
  return entry.byAccount.size > 0 ? [entry] : [];
}

/** What a block's settlement did. Losses come first, as a list of its claims shows them. */
export function settlementEntries(block: BlockResults): Entry[] {
  const payments = ofType(block, EventSettlementBatchSchema).filter(
    (each) => textOf(each, "op_type") === "mod_to_acct",
  );
  const payees = new Set(payments.map((payment) => textOf(payment, "recipient")));
  return [
    ...expiredEntries(block),
    ...ofType(block, EventClaimDiscardedSchema).map((event) => claimEntry(event, "discarded")),
    ...ofType(block, EventClaimSettledSchema).map((event) => settledEntry(event, payees)),
    ...stakersEntries(payments),
  ];
}
