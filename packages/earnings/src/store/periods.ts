import type { Connection } from "./connection.js";
import { sumLedgers } from "./ledger.js";
import type { Span } from "./spans.js";

const DAY_MS = 86_400_000;
const LEDGERS_AT_ONCE = 64;
const BLOCKS_PER_PART = 256;
const WHOLE_DAY = -1;

/** A day in UTC or a part of one, with the first and the last of its blocks that the index has. */
export interface Period extends Span {
  /** Since 1970. */
  readonly day: number;
  readonly part: number;
}

const PERIODS = "SELECT day, part, first, last FROM periods";

export const dayOf = (time: Date): number => Math.floor(time.getTime() / DAY_MS);

export const dateOf = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);

/** Those that have blocks in a range, in order. */
export const daysIn = (db: Connection, { first, last }: Span): Period[] =>
  db.all(`${PERIODS} WHERE part = ${WHOLE_DAY} AND last >= ? AND first <= ? ORDER BY day`, first, last);

const partsIn = (db: Connection, day: number, { first, last }: Span): Period[] =>
  db.all(`${PERIODS} WHERE part <> ${WHOLE_DAY} AND day = ? AND last >= ? AND first <= ?`, day, first, last);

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

/** The fewest ledgers that add up to as much of a period as is in a range. */
export function* ledgersOf(db: Connection, period: Period, range: Span): Generator<Uint8Array> {
  const { day, part, first, last } = period;
  const sql = "SELECT ledger FROM sums WHERE day = ? AND part = ?";
  const [sums] = range.first <= first && last <= range.last ? db.all<{ ledger: Uint8Array }>(sql, day, part) : [];
  if (sums) yield sums.ledger;
  else if (part === WHOLE_DAY) for (const each of partsIn(db, day, range)) yield* ledgersOf(db, each, range);
  else for (const { ledger } of blockLedgers(db, overlap(period, range))) yield ledger;
}

/** The block's day and its part of that day lose their sums. */
export function addToPeriods(db: Connection, day: number, height: number): void {
  for (const part of [WHOLE_DAY, Math.floor(height / BLOCKS_PER_PART)]) {
    const sql =
      "INSERT INTO periods VALUES (?1, ?2, ?3, ?3) ON CONFLICT DO UPDATE SET first = min(first, ?3), last = max(last, ?3)";
    db.run(sql, day, part, height);
    db.run("DELETE FROM sums WHERE day = ? AND part = ?", day, part);
  }
}

/** Once a block and all after it are gone. */
export function cutPeriods(db: Connection, height: number): void {
  db.run("DELETE FROM sums WHERE (day, part) IN (SELECT day, part FROM periods WHERE last >= ?)", height);
  db.run("DELETE FROM periods WHERE first >= ?", height);
  db.run("UPDATE periods SET last = (SELECT max(height) FROM blocks) WHERE last >= ?", height);
}

/** Gives each period its sums, but for the two that are being filled at a height. Parts go first, as days add them up. */
export function sumPeriods(db: Connection, filling: number): void {
  const sql = `${PERIODS} WHERE ? NOT BETWEEN first AND last
    AND NOT EXISTS (SELECT 1 FROM sums WHERE day = periods.day AND part = periods.part) ORDER BY part DESC`;
  for (const period of db.all<Period>(sql, filling)) {
    db.run("INSERT INTO sums VALUES (?, ?, ?)", period.day, period.part, sumLedgers(ledgersOf(db, period, period)));
  }
}
