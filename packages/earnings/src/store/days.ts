import type { Connection } from "./connection.js";
import { sumLedgers } from "./ledger.js";
import type { Span } from "./spans.js";

const DAY_MS = 86_400_000;
const LEDGERS_AT_ONCE = 64;

/** A day in UTC, with the first and the last of its blocks that the index has. */
export interface Day extends Span {
  /** Since 1970. */
  readonly day: number;
}

export const dayOf = (time: Date): number => Math.floor(time.getTime() / DAY_MS);

export const dateOf = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);

/** Those that have blocks in a range, in order. */
export const daysIn = (db: Connection, { first, last }: Span): Day[] =>
  db.all("SELECT day, first, last FROM days WHERE last >= ? AND first <= ? ORDER BY day", first, last);

export const overlap = (a: Span, b: Span): Span => ({
  first: Math.max(a.first, b.first),
  last: Math.min(a.last, b.last),
});

/** Newest first. */
export function* blockLedgers(
  db: Connection,
  { first, last }: Span,
): Generator<{ height: number; ledger: Uint8Array }> {
  const sql = `SELECT height, ledger FROM ledgers WHERE height BETWEEN ? AND ? ORDER BY height DESC LIMIT ${LEDGERS_AT_ONCE}`;
  for (let top = last; top >= first; ) {
    const rows = db.all<{ height: number; ledger: Uint8Array }>(sql, first, top);
    yield* rows;
    top = (rows.at(-1)?.height ?? first) - 1;
  }
}

/** The fewest ledgers that add up to the part of a day that is in a range. */
export function* ledgersOf(db: Connection, day: Day, range: Span): Generator<Uint8Array> {
  const isWhole = range.first <= day.first && day.last <= range.last;
  const [row] = isWhole ? db.all<{ sums: Uint8Array | null }>("SELECT sums FROM days WHERE day = ?", day.day) : [];
  if (row?.sums) yield row.sums;
  else for (const { ledger } of blockLedgers(db, overlap(day, range))) yield ledger;
}

/** The day's sums no longer hold. */
export function addToDay(db: Connection, day: number, height: number): void {
  db.run(
    `INSERT INTO days VALUES (?1, ?2, ?2, NULL)
     ON CONFLICT DO UPDATE SET first = min(first, ?2), last = max(last, ?2), sums = NULL`,
    day,
    height,
  );
}

/** Gives each day its sums, but for the one that is being filled. */
export function sumDaysBut(db: Connection, filling: number): void {
  for (const day of db.all<Day>("SELECT day, first, last FROM days WHERE sums IS NULL AND day <> ?", filling)) {
    db.run("UPDATE days SET sums = ? WHERE day = ?", sumLedgers(ledgersOf(db, day, day)), day.day);
  }
}
