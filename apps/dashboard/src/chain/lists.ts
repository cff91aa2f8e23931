import type { Paged } from "../views.js";

export const PAGE_SIZE = 25;

/** Where a page starts. One past the end becomes the last, as a list may shrink while it is read. */
export function placePage(total: number, wanted: number): { page: number; pages: number; start: number } {
  const pages = Math.max(1, Math.ceil(total / PAGE_SIZE));
  const page = Math.min(wanted, pages);
  return { page, pages, start: (page - 1) * PAGE_SIZE };
}

export function pageOf<Row>(rows: readonly Row[], wanted: number): Paged<Row> {
  const { start, ...place } = placePage(rows.length, wanted);
  return { ...place, total: rows.length, rows: rows.slice(start, start + PAGE_SIZE) };
}

export const sum = (amounts: readonly bigint[]): bigint => amounts.reduce((total, amount) => total + amount, 0n);

export const largestFirst = (a: string | undefined, b: string | undefined): number =>
  Number(BigInt(b ?? 0) - BigInt(a ?? 0));

/** Says how much it left out. The copy lets go of the long original, which a slice would keep in memory. */
export const clip = (text: string, limit: number): string =>
  text.length <= limit ? text : structuredClone(`${text.slice(0, limit)}… (${text.length - limit} more characters)`);

/** Like `Promise.all` over a map, with few requests at the node at once. */
export async function mapInBatches<In, Out>(items: readonly In[], read: (item: In) => Promise<Out>): Promise<Out[]> {
  const results: Out[] = [];
  for (let start = 0; start < items.length; start += 8) {
    results.push(...(await Promise.all(items.slice(start, start + 8).map(read))));
  }
  return results;
}
