import type { SearchOptions } from "./engine.js";
import { EngineError } from "./errors.js";

const DEFAULT_PER_PAGE = 30;
const MAX_PER_PAGE = 100;

/** CometBFT's rule: a size out of range is corrected, not refused. */
export function pageSize(perPage: number = DEFAULT_PER_PAGE): number {
  return perPage >= 1 ? Math.min(Math.floor(perPage), MAX_PER_PAGE) : DEFAULT_PER_PAGE;
}

/** The positions, in an ascending list of `total` items, that a page shows. */
export function pagePositions(total: number, { page = 1, perPage, order }: SearchOptions): number[] {
  const size = pageSize(perPage);
  const pages = Math.max(1, Math.ceil(total / size));
  if (!Number.isInteger(page) || page < 1 || page > pages) {
    // Clients look for these words to find the end of a list.
    throw new EngineError("invalid-argument", `page should be within [1, ${pages}] range, given ${page}`);
  }
  const skipped = (page - 1) * size;
  return Array.from({ length: Math.min(size, total - skipped) }, (_, i) =>
    order === "desc" ? total - 1 - skipped - i : skipped + i,
  );
}
