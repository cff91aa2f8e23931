import { binaryToBytes, bytesToBinary } from "@satchel-chain/crypto";
import type { PageRequest, PageResponse } from "../gen/cosmos.base.query.v1beta1.js";
import { type EncodedRange, higher, lower } from "./range.js";

export interface Page<T> {
  readonly items: T[];
  readonly pagination: PageResponse;
}

const DEFAULT_PAGE_SIZE = 100;
/** A larger limit gets a page of this size, and a key for the next. */
export const MAX_PAGE_SIZE = 100_000;

/** An entry's key, and how to read it. Entries that are only counted are never read. */
type Visit<T> = (range: EncodedRange) => Iterable<readonly [key: string, read: () => T]>;

/** The Cosmos SDK's paging: by key or by offset. The total is counted only by offset, and by default only with no limit. */
export function paginate<T>(
  whole: EncodedRange,
  visit: Visit<T>,
  request: PageRequest | undefined,
  { filter, rawOffset }: { filter?: ((item: T) => boolean) | undefined; rawOffset?: boolean | undefined } = {},
): Page<T> {
  const key = bytesToBinary(request?.key ?? new Uint8Array());
  const offset = Number(request?.offset ?? 0n);
  if (key && offset > 0) throw new Error("a page takes a key or an offset, not both");
  const limit = Math.min(Number(request?.limit || DEFAULT_PAGE_SIZE), MAX_PAGE_SIZE);
  const countsAll = !key && (request?.countTotal || !request?.limit);
  const reverse = request?.reverse ?? false;

  const range = { ...whole, reverse };
  if (key && reverse) range.end = lower(whole.end, `${key}\0`);
  if (key && !reverse) range.start = higher(whole.start, key);

  const items: T[] = [];
  let nextKey = "";
  let matched = 0;
  for (const [entryKey, read] of visit(range)) {
    const isFull = items.length === limit;
    // Paging by key hands out the very next key, whether or not it would pass the filter.
    const isUnfiltered = isFull ? key !== "" || (rawOffset && nextKey === "") : rawOffset && matched < offset;
    if (filter && !isUnfiltered && !filter(read())) continue;
    matched++;
    if (isFull) {
      nextKey ||= entryKey;
      if (!countsAll) break;
    } else if (matched > offset) items.push(read());
  }
  const total = countsAll && !(rawOffset && matched < offset) ? BigInt(matched) : 0n;
  return {
    items,
    pagination: { $typeName: "cosmos.base.query.v1beta1.PageResponse", nextKey: binaryToBytes(nextKey), total },
  };
}

/** Pages through a list that was worked out in memory. Its keys are positions. */
export function paginateList<T>(list: readonly T[], request: PageRequest | undefined): Page<T> {
  function* visit({ start, end, reverse }: EncodedRange): Generator<readonly [string, () => T]> {
    const entries = list.map((item, position) => [String(position).padStart(10, "0"), () => item] as const);
    for (const entry of reverse ? entries.reverse() : entries) if (entry[0] >= start && entry[0] < end) yield entry;
  }
  return paginate({ start: "", end: "\xff" }, visit, request);
}
