import type { Event } from "@satchel-chain/client";
import type { ClaimOutcome } from "../types.js";

export interface Amounts {
  paid: bigint;
  fees: bigint;
  slashed: bigint;
  spent: bigint;
}

/** What money moved for. A part that does not apply is empty. */
export interface Subject {
  readonly service: string;
  readonly supplier: string;
  readonly application: string;
}

export interface ResolvedClaim {
  readonly outcome: ClaimOutcome;
  readonly sessionEnd: number;
  readonly relays: bigint;
  readonly claimed: bigint;
  readonly settled: bigint;
  readonly error: string;
}

/** A resolved claim, a fee, or the validators' rewards of a block. */
export interface Entry extends Subject {
  /** Only a paid claim's event names the supplier's owner. For the others it is looked up. */
  owner: string;
  readonly claim: ResolvedClaim | undefined;
  /** As the supplier sees it, with all its shareholders. */
  readonly ofSupplier: Amounts;
  readonly byAccount: Map<string, Amounts>;
}

export const NO_SUBJECT: Subject = { service: "", supplier: "", application: "" };

const nothing = (): Amounts => ({ paid: 0n, fees: 0n, slashed: 0n, spent: 0n });

/** The chain takes an address in upper case too. */
export const normalAddress = (address: string): string => address.toLowerCase();

export function newEntry({ service, supplier, application }: Subject, claim?: ResolvedClaim): Entry {
  return {
    service,
    supplier: normalAddress(supplier),
    application: normalAddress(application),
    owner: "",
    claim,
    ofSupplier: nothing(),
    byAccount: new Map(),
  };
}

export function shareOf({ byAccount }: Entry, address: string): Amounts {
  const account = normalAddress(address);
  const share = byAccount.get(account) ?? nothing();
  byAccount.set(account, share);
  return share;
}

/** From coins as an event has them, such as "3uatom,5upokt". */
export const upoktIn = (coins: string): bigint => BigInt(/(?:^|,)(\d+)upokt(?:,|$)/.exec(coins)?.[1] ?? 0);

export function attribute({ attributes }: Event, name: string): string {
  for (const { key, value } of attributes) if (key === name) return value;
  return "";
}

/** A typed event's text, amount or 64-bit number. Decoding each event whole would double the time to index a block. */
export const textOf = (event: Event, name: string): string => JSON.parse(attribute(event, name) || '""');

export const subjectOf = (event: Event): Subject => ({
  service: textOf(event, "service_id"),
  supplier: textOf(event, "supplier_operator_address") || textOf(event, "operator_address"),
  application: textOf(event, "application_address"),
});
