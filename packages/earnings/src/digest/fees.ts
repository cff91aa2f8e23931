import type { Event, TxResult } from "@satchel-chain/client";
import { addressesFor, decode, moduleAddress } from "@satchel-chain/core";
import type { TxBody } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import {
  EventClaimCreatedSchema,
  EventClaimUpdatedSchema,
  EventProofSubmittedSchema,
  EventProofUpdatedSchema,
  MsgCreateClaimSchema,
  MsgSubmitProofSchema,
} from "@satchel-chain/x-proof/types";
import { EventSupplierStakedSchema } from "@satchel-chain/x-supplier/types";
import { attribute, type Entry, NO_SUBJECT, newEntry, shareOf, subjectOf, upoktIn } from "./entry.js";

const accountOf = (module: string): string => moduleAddress(addressesFor("pokt"), module);

const SERVICE_MODULE = accountOf("service");
const CLAIM_EVENTS: readonly string[] = [EventClaimCreatedSchema.typeName, EventClaimUpdatedSchema.typeName];

/** The transfer just before each of these events is a fee, which goes to this account. */
const COLLECTORS = new Map<string, string>([
  [EventProofSubmittedSchema.typeName, accountOf("proof")],
  [EventProofUpdatedSchema.typeName, accountOf("proof")],
  [EventSupplierStakedSchema.typeName, accountOf("supplier")],
]);

function charge(entry: Entry, payer: string, amount: bigint): void {
  if (amount === 0n) return;
  shareOf(entry, payer).fees += amount;
  entry.ofSupplier.fees += amount;
}

/** An entry for each thing that a supplier did, with the fee that its module took. */
function supplierActs(events: readonly Event[]): Entry[] {
  const acts: Entry[] = [];
  let transfer: Event | undefined;
  for (const event of events) {
    if (event.type === "transfer") transfer = event;
    if (!COLLECTORS.has(event.type) && !CLAIM_EVENTS.includes(event.type)) continue;
    const entry = newEntry(subjectOf(event));
    if (transfer && attribute(transfer, "recipient") === COLLECTORS.get(event.type)) {
      charge(entry, attribute(transfer, "sender"), upoktIn(attribute(transfer, "amount")));
    }
    transfer = undefined;
    acts.push(entry);
  }
  return acts;
}

/** A failed transaction has no events of its messages, and a late claim or proof costs its fee all the same. */
function failedActs(body: TxBody | undefined): Entry[] {
  return (body?.messages ?? []).flatMap(({ typeUrl, value }) => {
    const schema = [MsgCreateClaimSchema, MsgSubmitProofSchema].find(({ typeName }) => typeUrl === `/${typeName}`);
    if (!schema) return [];
    const { supplierOperatorAddress: supplier, sessionHeader: header } = decode(schema, value);
    return newEntry({ supplier, service: header?.serviceId ?? "", application: header?.applicationAddress ?? "" });
  });
}

function serviceFees(events: readonly Event[]): Entry[] {
  return events
    .filter((event) => event.type === "transfer" && attribute(event, "recipient") === SERVICE_MODULE)
    .map((transfer) => {
      const entry = newEntry(NO_SUBJECT);
      charge(entry, attribute(transfer, "sender"), upoktIn(attribute(transfer, "amount")));
      return entry;
    });
}

/** What a transaction cost. Its own fee is split evenly among the claims, proofs and supplier stakes in it. */
export function feeEntries({ code, events }: TxResult, body: TxBody | undefined): Entry[] {
  const payment = events.find((event) => event.type === "tx" && attribute(event, "fee_payer") !== "");
  const fee = payment ? upoktIn(attribute(payment, "fee")) : 0n;
  if (code !== 0 && fee === 0n) return [];
  const acts = code === 0 ? supplierActs(events) : failedActs(body);
  const entries = acts.length > 0 ? acts : [newEntry(NO_SUBJECT)];
  const count = BigInt(entries.length);
  for (const [index, entry] of entries.entries()) {
    if (payment) charge(entry, attribute(payment, "fee_payer"), fee / count + (index < fee % count ? 1n : 0n));
  }
  return [...entries, ...serviceFees(events)].filter(({ byAccount }) => byAccount.size > 0);
}

/** The suppliers whose owner these events may have changed. */
export const restakedIn = (events: readonly Event[]): string[] =>
  events.filter(({ type }) => type === EventSupplierStakedSchema.typeName).map((event) => subjectOf(event).supplier);
