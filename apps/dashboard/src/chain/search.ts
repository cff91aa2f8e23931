import { addressesFor } from "@satchel-chain/core";
import { folded } from "@satchel-chain/earnings";
import { findReceipt, indexedTxs, newestOf } from "../indexed/history.js";
import type { Indexer } from "../indexed/indexer.js";
import type { Found, TxRow } from "../views.js";
import { readActors } from "./actors.js";
import { readRecentTxs } from "./blocks.js";
import type { Chain } from "./chain.js";

const { account, validator } = addressesFor("pokt");

export const isAddress = (text: string): boolean => account.isValid(text);

async function byHash(chain: Chain, hash: string, indexer: Indexer): Promise<Found["exact"]> {
  if (await findReceipt(indexer, chain, hash)) return { kind: "txs", id: hash };
  const reply = await chain.comet.call("header_by_hash", { hash });
  const height = (reply as { header?: { height: string } | null }).header?.height;
  return height ? { kind: "blocks", id: height } : undefined;
}

async function exactly(chain: Chain, text: string, indexer: Indexer): Promise<Found["exact"]> {
  const digits = text.replaceAll(",", "");
  const height = /^\d{1,15}$/.test(digits) ? Number(digits) : 0;
  if (height > 0 && height <= chain.height) return { kind: "blocks", id: String(height) };
  if (isAddress(text)) return { kind: "accounts", id: text.toLowerCase() };
  if (validator.isValid(text)) return { kind: "accounts", id: account.fromBinary(validator.toBinary(text)) };
  const hash = /^(?:0x)?([0-9a-f]{64})$/i.exec(text)?.[1];
  return hash === undefined ? undefined : byHash(chain, hash.toUpperCase(), indexer);
}

/** A hash, a name or an address is one thing, and a height may be a memo too. Other text is in services and transactions. */
export async function search(
  chain: Chain,
  given: string,
  names: Readonly<Record<string, string>>,
  indexer: Indexer,
): Promise<Found> {
  const text = given.trim();
  const wanted = folded(text);
  const named = Object.entries(names).find(([, name]) => folded(name) === wanted)?.[0];
  const exact = await exactly(chain, named ?? text, indexer);
  if (text === "" || (exact && !/^\d{1,15}$/.test(text))) return { exact, services: [], txs: [], isPartial: false };

  const matches = ({ hash, memo, signer = "", types }: TxRow): boolean =>
    exact ? memo.trim() === text : [hash, memo, signer, ...types].some((field) => folded(field).includes(wanted));
  const [recent, indexed] = await Promise.all([readRecentTxs(chain), indexedTxs(indexer, chain, { text })]);
  const txs = newestOf([...indexed.rows, ...recent].filter(matches));
  const services = exact ? [] : (await readActors(chain, "services", text, 1)).rows;
  return { exact, services, txs, isPartial: indexed.isPartial };
}
