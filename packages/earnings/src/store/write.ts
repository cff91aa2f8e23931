import type { Digest, DigestedTx } from "../digest/block.js";
import type { Amounts, Entry, ResolvedClaim } from "../digest/entry.js";
import { type Connection, nameOf, storable } from "./connection.js";
import { folded } from "./history.js";
import { AMOUNTS, CLAIM_FIGURES, COUNTED_AS, type Line, SUPPLIER_AS_A_WHOLE, writeLedger } from "./ledger.js";
import { addToPeriods, cutPeriods, dayOf, sumPeriods } from "./periods.js";
import { stretchOf } from "./schema.js";
import { addToSpans } from "./spans.js";
import type { Whole } from "./wholes.js";

function figuresOf({ outcome, relays, claimed, settled }: ResolvedClaim): Whole[] {
  const worth: Record<string, Whole> = { relays, claimed, settled, expired: outcome === "settled" ? 0 : claimed };
  return CLAIM_FIGURES.map((name) => (name === COUNTED_AS[outcome] ? 1 : (worth[name] ?? 0)));
}

const listed = (amounts: Amounts): Whole[] => AMOUNTS.map((name) => amounts[name]);

function lineOf(db: Connection, { supplier, service, application, owner, claim, ofSupplier, byAccount }: Entry): Line {
  const shares = new Map<number, Whole[]>();
  if (supplier !== "") shares.set(SUPPLIER_AS_A_WHOLE, listed(ofSupplier));
  for (const [account, amounts] of byAccount) if (account !== "") shares.set(db.intern(account), listed(amounts));
  return {
    supplier: db.intern(supplier),
    service: db.intern(service),
    application: db.intern(application),
    owner: db.intern(owner),
    figures: claim ? figuresOf(claim) : [],
    sessionEnd: claim?.sessionEnd ?? 0,
    error: db.intern(claim?.error ?? ""),
    shares,
  };
}

function addTxs(db: Connection, height: number, txs: readonly DigestedTx[]): void {
  const parties: number[] = [];
  for (const [position, tx] of txs.entries()) {
    const [types, signer] = [db.intern(JSON.stringify(tx.types)), db.intern(tx.signer)];
    const row = [
      height,
      position,
      tx.code,
      types,
      tx.messageCount,
      signer,
      tx.hash,
      storable(tx.memo),
      folded(tx.memo),
    ];
    db.run("INSERT INTO txs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", ...row);
    for (const party of tx.parties) parties.push(db.intern(party) * txs.length + position);
  }
  // A statement costs more than a row, so one takes them all, each as one number.
  const sql = "INSERT INTO parties SELECT ?1, value / ?2, ?3, value % ?2 FROM json_each(?4)";
  db.run(sql, stretchOf(height), txs.length, height, JSON.stringify(parties));
}

/** The suppliers' owners that are known from the unbroken run of blocks just before a height. */
export function ownersBefore(db: Connection, height: number): Map<string, string> {
  const rows = db.all<{ operator: string; address: string }>(
    `SELECT ${nameOf("supplier")} AS operator, ${nameOf("owner")} AS address, max(height)
     FROM owners JOIN spans ON height BETWEEN first AND last WHERE last = ? GROUP BY supplier HAVING owner <> 0`,
    height - 1,
  );
  return new Map(rows.map(({ operator, address }) => [operator, address]));
}

function addBlock(db: Connection, { height, hash, time, entries, txs, newOwners }: Digest): void {
  db.run("INSERT INTO blocks VALUES (?, ?)", height, hash);
  addToSpans(db, height);
  addToPeriods(db, dayOf(time), height);
  const lines = entries.map((entry) => lineOf(db, entry));
  if (lines.length > 0) db.run("INSERT INTO ledgers VALUES (?, ?)", height, writeLedger(lines));
  addTxs(db, height, txs);
  for (const [supplier, owner] of newOwners) {
    db.run("INSERT INTO owners VALUES (?, ?, ?)", db.intern(supplier), height, db.intern(owner));
  }
}

/** Adds all of them or none. One that another process has added meanwhile is passed over. */
export function addBlocks(db: Connection, digests: readonly Digest[]): void {
  db.transaction(() => {
    const unknown = digests.filter(({ height }) => !db.number("SELECT 1 FROM blocks WHERE height = ?", height));
    for (const digest of unknown) addBlock(db, digest);
    const last = unknown.at(-1);
    if (last) sumPeriods(db, last.height);
  });
}

/** Forgets a block and all after it. */
export function dropFrom(db: Connection, height: number): void {
  db.transaction(() => {
    for (const table of ["blocks", "owners", "ledgers", "txs"])
      db.run(`DELETE FROM ${table} WHERE height >= ?`, height);
    db.run("DELETE FROM parties WHERE stretch >= ? AND height >= ?", stretchOf(height), height);
    db.run("DELETE FROM spans WHERE first >= ?", height);
    db.run("UPDATE spans SET last = min(last, ?)", height - 1);
    cutPeriods(db, height);
  });
}
