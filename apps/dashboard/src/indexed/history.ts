import { isTransportError, type TxReceipt } from "@satchel-chain/client";
import type { EarningsIndex, TxQuery } from "@satchel-chain/earnings";
import type { Chain } from "../chain/chain.js";
import { PAGE_SIZE } from "../chain/lists.js";
import { Refusal } from "../refusal.js";
import type { TxRow } from "../views.js";
import { DEFAULT_DAYS, type Indexer, type Period } from "./indexer.js";
import type { History } from "./views.js";

/** The period says how far back the index is filled. What it has from before that is listed too. */
export async function readHistory(
  index: EarningsIndex,
  period: Period,
  query: TxQuery,
  page: number,
): Promise<History> {
  const range = { to: period.blocks.to, offset: (page - 1) * PAGE_SIZE, limit: PAGE_SIZE + 1 };
  const found = await index.transactions({ ...query, ...range });
  return { ...period.coverage, rows: found.slice(0, PAGE_SIZE), hasOlder: found.length > PAGE_SIZE };
}

async function receiptInBlock(index: EarningsIndex, chain: Chain, wanted: string): Promise<TxReceipt | undefined> {
  const [found] = await index.transactions({ hash: wanted, to: chain.height, limit: 1 });
  if (!found) return undefined;
  const { hash, position } = found;
  const height = BigInt(found.height);
  const [txs, { txResults }] = await Promise.all([chain.comet.blockTxs?.(height), chain.client.blockResults(height)]);
  const [tx, result] = [txs?.[position], txResults[position]];
  return tx && result && { ...result, hash, height, tx };
}

/** From the node's own index of transactions, or from ours where it keeps none. */
export async function findReceipt(indexer: Indexer, chain: Chain, hash: string): Promise<TxReceipt | undefined> {
  try {
    return await chain.client.getTx(hash);
  } catch (error) {
    if (!isUnindexed(error)) throw error;
  }
  const { coverage } = await indexer.period(chain, DEFAULT_DAYS);
  const receipt = await receiptInBlock(indexer.index, chain, hash);
  if (receipt || !coverage.isPartial) return receipt;
  throw new Refusal(503, "the node keeps no index of transactions, and its blocks are still being read");
}

/** What the index has so far, to go with what the node gives. An index that cannot be used adds nothing. */
export async function indexedTxs(
  indexer: Indexer,
  chain: Chain,
  query: TxQuery,
): Promise<{ rows: TxRow[]; isPartial: boolean }> {
  try {
    const { isPartial } = (await indexer.period(chain, DEFAULT_DAYS)).coverage;
    return { rows: await indexer.index.transactions({ ...query, to: chain.height }), isPartial };
  } catch {
    return { rows: [], isPartial: false };
  }
}

/** A page of transactions that were found in several ways. */
export function newestOf(rows: readonly TxRow[]): TxRow[] {
  const distinct = new Map(rows.map((row) => [row.hash, row]));
  return [...distinct.values()].sort((a, b) => b.height - a.height).slice(0, PAGE_SIZE);
}

export const isUnindexed = (error: unknown): boolean =>
  isTransportError(error) && /indexing is disabled/.test(error.message);
