import { fromHex } from "@satchel-chain/crypto";
import type { SQLiteValue } from "node-sqlite3-wasm";
import { normalAddress } from "../digest/entry.js";
import { type Connection, nameOf, storable } from "./connection.js";
import { STRETCH, stretchOf } from "./schema.js";
import { readSpans } from "./spans.js";

export interface IndexedTx {
  readonly hash: string;
  readonly height: number;
  /** In its block, from 0. */
  readonly position: number;
  readonly code: number;
  /** Of its messages, each once, and at most five. */
  readonly types: string[];
  readonly messageCount: number;
  /** The first one. Empty if the transaction failed before its signatures were checked. */
  readonly signer: string;
  readonly memo: string;
}

/** Every filter that is given must hold. */
export interface TxQuery {
  readonly hash?: string | undefined;
  /** It signed the transaction, or had coins moved by it. */
  readonly account?: string | undefined;
  /** A part of the memo or of a message's type, in any case, and with or without accents. */
  readonly text?: string | undefined;
  /** The last block. */
  readonly to?: number | undefined;
  readonly offset?: number | undefined;
  /** 100 by default. */
  readonly limit?: number | undefined;
}

/** Text as a search compares it: in lower case, and without accents. */
export const folded = (text: string): string => storable(text).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

const NEWEST_FIRST = "height DESC, position DESC";

/** Memos and types each have an index, so a search that finds little does not read every transaction. */
const MATCHING = `(
  SELECT * FROM (
    SELECT height, position FROM txs INDEXED BY txs_with_memo
    WHERE foldedMemo <> '' AND instr(foldedMemo, ?) AND height <= ? ORDER BY ${NEWEST_FIRST} LIMIT ?)
  UNION SELECT * FROM (
    SELECT height, position FROM txs INDEXED BY txs_by_types
    WHERE types IN (SELECT id FROM names WHERE text GLOB '[[]*' AND instr(lower(text), ?)) AND height <= ?
    ORDER BY ${NEWEST_FIRST} LIMIT ?)
)`;

const EACH = "(SELECT value FROM json_each(?))";

/** Those that the index has blocks of, as JSON for `EACH`. */
function stretchesIn(db: Connection): string {
  const stretches = readSpans(db).flatMap(({ first, last }) =>
    Array.from({ length: stretchOf(last) - stretchOf(first) + 1 }, (_, at) => stretchOf(first) + at),
  );
  return JSON.stringify(stretches);
}

export function readTxs(db: Connection, query: TxQuery): IndexedTx[] {
  const { hash, account, text, to = Number.MAX_SAFE_INTEGER, offset = 0, limit = 100 } = query;
  const sources: string[] = [];
  const values: SQLiteValue[] = [];
  if (hash !== undefined) {
    sources.push(`(
      SELECT height, position FROM txs INDEXED BY txs_by_hash
      WHERE height / ${STRETCH} IN ${EACH} AND substr(hash, 1, 2) = ? AND hash = ?)`);
    values.push(stretchesIn(db), fromHex(hash).subarray(0, 2), fromHex(hash));
  }
  if (account !== undefined) {
    sources.push(`(SELECT stretch, height, position FROM parties WHERE stretch IN ${EACH} AND account = ?)`);
    values.push(stretchesIn(db), db.find(normalAddress(account)));
  }
  if (text !== undefined) {
    const search = [folded(text), to, sources.length > 0 ? -1 : offset + limit];
    sources.push(MATCHING);
    values.push(...search, ...search);
  }
  // In the order of the key of `parties`, a page needs no sorting.
  const order = `ORDER BY ${account === undefined ? "" : "stretch DESC, "}${NEWEST_FIRST}`;
  const rows = db.all<Omit<IndexedTx, "types"> & { types: string }>(
    `SELECT hex(hash) AS hash, height, position, code, ${nameOf("types")} AS types, messageCount,
       ${nameOf("signer")} AS signer, memo
     FROM ${[...sources, "txs"].join(" NATURAL CROSS JOIN ")} WHERE height <= ? ${order} LIMIT ? OFFSET ?`,
    ...[...values, to, limit, offset],
  );
  return rows.map((row) => ({ ...row, types: JSON.parse(row.types) }));
}
