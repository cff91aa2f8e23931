// A ledger is the lines of one block, or their sums for a period, in one blob. As rows of SQLite, a busy chain's lines
// take several times the time and the space.
import type { ClaimOutcome } from "../types.js";
import { addTo, type Whole, WholeReader, writeSparse, writeWhole } from "./wholes.js";

/** What a line says of its claims, whoever reads it. */
export const CLAIM_FIGURES = [
  "settledClaims",
  "relays",
  "claimed",
  "settled",
  "expired",
  "proofMissing",
  "proofInvalid",
  "discardedClaims",
] as const;

export const COUNTED_AS: Readonly<Record<ClaimOutcome, (typeof CLAIM_FIGURES)[number]>> = {
  settled: "settledClaims",
  "proof-missing": "proofMissing",
  "proof-invalid": "proofInvalid",
  discarded: "discardedClaims",
};

/** What each account has of a line. */
export const AMOUNTS = ["paid", "fees", "slashed", "spent"] as const;

/** The account whose share is the supplier's, with all its shareholders. */
export const SUPPLIER_AS_A_WHOLE = 0;

/** Each is a number from `names`. */
export interface SubjectIds {
  readonly supplier: number;
  readonly service: number;
  readonly application: number;
  readonly owner: number;
}

export interface Line extends SubjectIds {
  /** In the order of `CLAIM_FIGURES`. */
  readonly figures: Whole[];
  /** Only a single claim has these two, and the error is a number from `names`. */
  readonly sessionEnd: number;
  readonly error: number;
  /** By account, in the order of `AMOUNTS`. */
  readonly shares: Map<number, Whole[]>;
}

export const zeros = (names: readonly string[]): Whole[] => names.map(() => 0);

/** A line starts with its subject and the length of its rest, so that a reader can skip it. */
export function writeLedger(lines: Iterable<Line>): Uint8Array {
  const bytes: number[] = [];
  for (const { supplier, service, application, owner, figures, sessionEnd, error, shares } of lines) {
    const rest: number[] = [];
    writeSparse(rest, figures);
    writeWhole(rest, sessionEnd);
    writeWhole(rest, error);
    for (const [account, amounts] of shares) {
      writeWhole(rest, account);
      writeSparse(rest, amounts);
    }
    for (const value of [supplier, service, application, owner, rest.length]) writeWhole(bytes, value);
    for (const byte of rest) bytes.push(byte);
  }
  return new Uint8Array(bytes);
}

/** A report passes a million lines, so this is one object, whose fields each step overwrites. */
export class LedgerCursor implements SubjectIds {
  supplier = 0;
  service = 0;
  application = 0;
  owner = 0;
  sessionEnd = 0;
  error = 0;
  account = 0;
  readonly figures: Whole[] = zeros(CLAIM_FIGURES);
  readonly amounts: Whole[] = zeros(AMOUNTS);
  readonly #reader: WholeReader;
  readonly #size: number;
  #lineEnd = 0;

  constructor(ledger: Uint8Array) {
    this.#reader = new WholeReader(ledger);
    this.#size = ledger.length;
  }

  /** Reads the next line's subject, if there is one. */
  nextLine(): boolean {
    if (this.#lineEnd === this.#size) return false;
    const reader = this.#reader;
    reader.position = this.#lineEnd;
    this.supplier = reader.number();
    this.service = reader.number();
    this.application = reader.number();
    this.owner = reader.number();
    this.#lineEnd = reader.number() + reader.position;
    return true;
  }

  /** Reads the line's `figures`, `sessionEnd` and `error`, which come before its shares. */
  readClaim(): void {
    this.#reader.sparse(this.figures);
    this.sessionEnd = this.#reader.number();
    this.error = this.#reader.number();
  }

  /** Reads the line's next `account` and `amounts`, if it has more. */
  nextShare(): boolean {
    if (this.#reader.position >= this.#lineEnd) return false;
    this.account = this.#reader.number();
    this.#reader.sparse(this.amounts);
    return true;
  }
}

/** A ledger with one line for each subject. */
export function sumLedgers(ledgers: Iterable<Uint8Array>): Uint8Array {
  const sums = new Map<string, Line>();
  for (const ledger of ledgers) {
    for (const line = new LedgerCursor(ledger); line.nextLine(); ) {
      const { supplier, service, application, owner } = line;
      const key = `${supplier} ${service} ${application} ${owner}`;
      let sum = sums.get(key);
      if (!sum) {
        const figures = zeros(CLAIM_FIGURES);
        sum = { supplier, service, application, owner, figures, sessionEnd: 0, error: 0, shares: new Map() };
        sums.set(key, sum);
      }
      line.readClaim();
      addTo(sum.figures, line.figures);
      while (line.nextShare()) {
        const amounts = sum.shares.get(line.account);
        if (amounts) addTo(amounts, line.amounts);
        else sum.shares.set(line.account, [...line.amounts]);
      }
    }
  }
  return writeLedger(sums.values());
}
