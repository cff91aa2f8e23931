import { normalAddress } from "../digest/entry.js";
import type { ClaimOutcome, ClaimPage, Figures, Grouping, IndexedClaim, Report, Selection } from "../types.js";
import type { Connection } from "./connection.js";
import { AMOUNTS, CLAIM_FIGURES, COUNTED_AS, LedgerCursor, SUPPLIER_AS_A_WHOLE, zeros } from "./ledger.js";
import { blockLedgers, dateOf, daysIn, ledgersOf, overlap } from "./periods.js";
import { gapsIn, readSpans, type Span } from "./spans.js";
import { addTo, type Whole } from "./wholes.js";

interface Sums {
  readonly figures: Whole[];
  readonly amounts: Whole[];
}

/** Whether a line is selected. If so, the cursor is left at the share that counts. */
type Filter = (line: LedgerCursor) => boolean;

const GROUPINGS: readonly Grouping[] = ["day", "service", "supplier"];
const OUTCOMES = Object.keys(COUNTED_AS) as readonly ClaimOutcome[];

function rangeOf(db: Connection, { from, to }: Selection): Span {
  const spans = readSpans(db);
  return { first: from ?? spans[0]?.first ?? 1, last: to ?? spans.at(-1)?.last ?? 0 };
}

function filterOf(db: Connection, selection: Selection): Filter {
  const [supplier, owner, application, recipient] = (["supplier", "owner", "application", "recipient"] as const)
    .map((role) => selection[role])
    .map((address) => (address === undefined ? undefined : db.find(normalAddress(address))));
  const service = selection.service === undefined ? undefined : db.find(selection.service);
  const account = recipient ?? ((supplier ?? owner) === undefined ? application : undefined) ?? SUPPLIER_AS_A_WHOLE;
  const allows = (wanted: number | undefined, id: number): boolean => wanted === undefined || wanted === id;
  return (line) => {
    if (!allows(supplier, line.supplier) || !allows(owner, line.owner)) return false;
    if (!allows(application, line.application) || !allows(service, line.service)) return false;
    line.readClaim();
    while (line.nextShare()) if (line.account === account) return true;
    return false;
  };
}

const nothing = (): Sums => ({ figures: zeros(CLAIM_FIGURES), amounts: zeros(AMOUNTS) });

function add(sums: Sums, more: Sums): Sums {
  addTo(sums.figures, more.figures);
  addTo(sums.amounts, more.amounts);
  return sums;
}

function figuresOf({ figures, amounts }: Sums): Figures {
  const claims = (name: (typeof CLAIM_FIGURES)[number]): bigint => BigInt(figures[CLAIM_FIGURES.indexOf(name)] ?? 0);
  const [paid = 0n, fees = 0n, slashed = 0n, spent = 0n] = amounts.map(BigInt);
  return {
    settledClaims: claims("settledClaims"),
    proofMissing: claims("proofMissing"),
    proofInvalid: claims("proofInvalid"),
    discardedClaims: claims("discardedClaims"),
    relays: claims("relays"),
    claimed: claims("claimed"),
    expired: claims("expired"),
    settled: claims("settled"),
    paid,
    fees,
    slashed,
    spent,
    net: paid - fees - slashed - spent,
  };
}

/** By the number of the day, or of the service's or supplier's name. */
function sumsBy(db: Connection, isSelected: Filter, range: Span, by: Grouping): Map<number, Sums> {
  const groups = new Map<number, Sums>();
  for (const day of daysIn(db, range)) {
    for (const ledger of ledgersOf(db, day, range)) {
      for (const line = new LedgerCursor(ledger); line.nextLine(); ) {
        if (!isSelected(line)) continue;
        const key = by === "day" ? day.day : line[by];
        const sums = groups.get(key);
        if (sums) add(sums, line);
        else groups.set(key, add(nothing(), line));
      }
    }
  }
  return groups;
}

export function readReport(db: Connection, selection: Selection, by: Grouping): Report {
  if (!GROUPINGS.includes(by)) throw new Error(`a report is by ${GROUPINGS.join(", ")}, not ${JSON.stringify(by)}`);
  const range = rangeOf(db, selection);
  const groups = sumsBy(db, filterOf(db, selection), range, by);
  const keys = by === "day" ? [...groups.keys()].map(dateOf) : db.names([...groups.keys()]);
  const rows = [...groups.values()].map((sums, at) => ({ key: keys[at] ?? "", ...figuresOf(sums) }));
  rows.sort((a, b) => (by !== "day" && Number(b.net - a.net)) || (a.key < b.key ? -1 : 1));
  const total = figuresOf([...groups.values()].reduce(add, nothing()));
  return { by, from: range.first, to: range.last, rows, total, missing: gapsIn(range, readSpans(db)) };
}

const countOf = (figures: Figures): number =>
  OUTCOMES.reduce((count, outcome) => count + Number(figures[COUNTED_AS[outcome]]), 0);

function claimAt(db: Connection, height: number, line: LedgerCursor): IndexedClaim {
  const figures = figuresOf(line);
  const { relays, claimed, settled, paid, slashed, spent } = figures;
  const [service = "", supplier = "", application = "", error = ""] = db.names([
    line.service,
    line.supplier,
    line.application,
    line.error,
  ]);
  return {
    height,
    sessionEnd: line.sessionEnd,
    ...{ service, supplier, application, error },
    outcome: OUTCOMES.find((outcome) => figures[COUNTED_AS[outcome]] > 0n) ?? "discarded",
    ...{ relays, claimed, settled, paid, slashed, spent },
  };
}

/** The selected claims of a ledger. A fee has no session. */
function* claimsIn(ledger: Uint8Array, isSelected: Filter): Generator<LedgerCursor> {
  for (const line = new LedgerCursor(ledger); line.nextLine(); )
    if (isSelected(line) && line.sessionEnd > 0) yield line;
}

/** The days' sums say which days a page falls in, so no other day's blocks are read. */
export function readClaims(db: Connection, selection: Selection, offset: number, limit: number): ClaimPage {
  const [range, isSelected] = [rangeOf(db, selection), filterOf(db, selection)];
  const sums = sumsBy(db, isSelected, range, "day");
  const claims: IndexedClaim[] = [];
  let total = 0;
  for (const day of daysIn(db, range).reverse()) {
    let passed = total;
    total += countOf(figuresOf(sums.get(day.day) ?? nothing()));
    if (total <= offset || total === passed || claims.length >= limit) continue;
    for (const { height, ledger } of blockLedgers(db, overlap(day, range))) {
      for (const line of claimsIn(ledger, isSelected)) {
        if (passed++ >= offset && claims.length < limit) claims.push(claimAt(db, height, line));
      }
      if (claims.length >= limit) break;
    }
  }
  return { claims, total };
}
