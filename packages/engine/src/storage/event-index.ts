// An inverted index, held wholly in keys: one for each tag, value and height, ending in the places where they occur.
//   <scope><tag> NUL <value> NUL <height><transaction><event><transaction><event>...
import type { Event, ResponseFinalizeBlock } from "@satchel-chain/core/types/tendermint.abci";
import { hashToJson } from "../comet/json.js";
import { EngineError } from "../errors.js";
import { type Condition, eventTypeOf } from "../query.js";
import { type Database, heightKey, positionKey } from "./database.js";

export type Scope = "tx" | "block";

/** Both ends are included. */
export interface HeightRange {
  min: bigint;
  max: bigint;
}

export interface Place {
  height: bigint;
  /** Of the transaction in its block. */
  index: number;
}

/** Matches in ascending order, read by position. */
export interface Matches {
  total: number;
  at(position: number): Place;
}

const MAX_VISITS = 1_000_000;
const HEIGHT_CHARS = 16;
const POSITION_CHARS = 6;
const PLACE_CHARS = HEIGHT_CHARS + POSITION_CHARS;
const PREFIXES = { tx: "T", block: "B" };

/** The same block always gives the same keys, which is how they are found again to be deleted. */
export function indexKeys(height: bigint, txHashes: readonly Uint8Array[], results: ResponseFinalizeBlock): string[] {
  const occurrences = new Map<string, string>();
  function add(scope: Scope, tag: string, value: string, where: string): void {
    const term = `${PREFIXES[scope]}${tag}\0${value}\0`;
    occurrences.set(term, (occurrences.get(term) ?? "") + where);
  }
  function addEvents(scope: Scope, tx: string, events: readonly Event[]): void {
    events.forEach(({ type, attributes }, position) => {
      const where = tx + positionKey(position);
      for (const { key, value, index } of attributes) {
        const tag = `${type}.${key}`;
        const reserved = tag === "tx.hash" || tag === "tx.height" || tag.includes("\0");
        if (index && type && key && !reserved) add(scope, tag, value, where);
      }
    });
  }

  const first = positionKey(0);
  addEvents("block", first, results.events);
  txHashes.forEach((hash, index) => {
    const tx = positionKey(index);
    add("tx", "tx.hash", hashToJson(hash), tx + first);
    add("tx", "tx.height", "", tx + first);
    addEvents("tx", tx, results.txResults[index]?.events ?? []);
  });
  const suffix = heightKey(height);
  return Array.from(occurrences, ([term, places]) => term + suffix + places);
}

export function equals(tag: string, operand: string): Condition {
  return { tag, operator: "=", kind: "string", operand, test: (value) => value === operand };
}

const isExact = ({ kind, operator }: Condition): boolean => kind === "string" && operator === "=";

function narrow(range: HeightRange, { tag, operator, kind, operand }: Condition): HeightRange {
  if (kind === "none") return range;
  const [, whole, fraction = ""] = /^(\d+)(?:\.(\d*))?$/.exec(operand) ?? [];
  if (whole === undefined || operator === "CONTAINS") {
    throw new EngineError("invalid-argument", `invalid query: ${tag} can only be compared with a number`);
  }
  const floor = BigInt(whole);
  const ceiling = /[1-9]/.test(fraction) ? floor + 1n : floor;
  const min = { ">": floor + 1n, ">=": ceiling, "=": ceiling }[operator] ?? range.min;
  const max = { "<": ceiling - 1n, "<=": floor, "=": floor }[operator] ?? range.max;
  return { min: min > range.min ? min : range.min, max: max < range.max ? max : range.max };
}

/** Conditions that one event must meet together, with exact values first since they narrow the search most. */
function groupByEvent(conditions: readonly Condition[]): Condition[][] {
  const groups = new Map<string, Condition[]>();
  for (const condition of conditions.toSorted((a, b) => Number(isExact(b)) - Number(isExact(a)))) {
    const { tag, operand } = condition;
    if (tag === "tx.hash")
      groups.set(` ${groups.size}`, [isExact(condition) ? equals(tag, operand.toUpperCase()) : condition]);
    else groups.set(eventTypeOf(tag), [...(groups.get(eventTypeOf(tag)) ?? []), condition]);
  }
  return [...groups.values()];
}

const heightOf = (place: string): bigint => BigInt(`0x${place.slice(0, HEIGHT_CHARS)}`);

function everyHeight({ min, max }: HeightRange): Matches {
  return {
    total: Math.max(0, Number(max - min) + 1),
    at: (position) => ({ height: min + BigInt(position), index: 0 }),
  };
}

/** An exact value reads only its own keys within the range. Any other condition reads the keys of its tag. */
export async function search(
  database: Database,
  scope: Scope,
  query: readonly Condition[],
  available: HeightRange,
): Promise<Matches> {
  const heightTag = `${scope}.height`;
  let range = query.filter(({ tag }) => tag === heightTag).reduce(narrow, available);
  let groups = groupByEvent(query.filter(({ tag }) => tag !== heightTag));
  if (range.min > range.max || (groups.length === 0 && scope === "block")) return everyHeight(range);
  if (groups.length === 0) groups = [[equals(heightTag, "")]];

  let visits = 0;
  async function findEvents(condition: Condition, keep: (event: string) => boolean): Promise<Set<string>> {
    const [from, to] = [heightKey(range.min), heightKey(range.max + 1n)];
    const tagged = PREFIXES[scope] + condition.tag;
    const term = `${tagged}\0${condition.operand}\0`;
    const runs = isExact(condition)
      ? database.keys(term + from, term + to)
      : database.keys(`${tagged}\0`, `${tagged}\x01`);
    const events = new Set<string>();
    for await (const run of runs) {
      for (const key of run) {
        visits++;
        const tail = key.lastIndexOf("\0") + 1;
        const height = key.slice(tail, tail + HEIGHT_CHARS);
        if (height < from || height >= to || !condition.test(key.slice(tagged.length + 1, tail - 1))) continue;
        for (let at = tail + HEIGHT_CHARS; at < key.length; at += 2 * POSITION_CHARS, visits++) {
          const event = height + key.slice(at, at + 2 * POSITION_CHARS);
          if (keep(event)) events.add(event);
        }
      }
      if (visits > MAX_VISITS) {
        const advice = `ask for exact values, within a range of ${heightTag}`;
        throw new EngineError("invalid-argument", `the query reads more than ${MAX_VISITS} index entries: ${advice}`);
      }
    }
    return events;
  }

  let places: Set<string> | undefined;
  for (const group of groups) {
    let events: Set<string> | undefined;
    for (const condition of group) {
      const keep = (event: string): boolean => events?.has(event) ?? places?.has(event.slice(0, PLACE_CHARS)) ?? true;
      events = await findEvents(condition, keep);
      if (events.size === 0) return everyHeight({ min: 1n, max: 0n });
      const found = [...events].sort();
      range = { min: heightOf(found[0] as string), max: heightOf(found.at(-1) as string) };
    }
    places = new Set(Array.from(events ?? [], (event) => event.slice(0, PLACE_CHARS)));
  }
  const sorted = [...(places ?? [])].sort();
  return {
    total: sorted.length,
    at(position) {
      const place = sorted[position] as string;
      return { height: heightOf(place), index: Number.parseInt(place.slice(HEIGHT_CHARS), 16) };
    },
  };
}
