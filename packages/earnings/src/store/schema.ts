export const FORMAT = 1;
/** SQLite's mark of whose file this is: "SatE". */
export const APPLICATION_ID = 0x53617445;

/**
 * Hashes and accounts come in no order, so in one index of all transactions each would change a page of its own. They
 * are indexed within a stretch of this many blocks, and a search looks into each stretch.
 */
export const STRETCH = 64;

export const stretchOf = (height: number): number => Math.floor(height / STRETCH);

const integers = (names: string): string => names.replace(/\w+/g, "$& INTEGER NOT NULL");

/** Addresses, ids, errors and lists of message types are numbers from `names`, where 0 is the empty text. */
export const SCHEMA: string = `
  CREATE TABLE chain (id TEXT NOT NULL, height INTEGER NOT NULL, hash TEXT NOT NULL) STRICT;
  CREATE TABLE names (id INTEGER PRIMARY KEY, text TEXT NOT NULL UNIQUE) STRICT;
  INSERT INTO names VALUES (0, '');
  CREATE TABLE spans (first INTEGER PRIMARY KEY, last INTEGER NOT NULL) STRICT;
  CREATE TABLE blocks (height INTEGER PRIMARY KEY, hash TEXT NOT NULL) STRICT;

  -- A supplier's owner from a block on, or 0 where it is not known.
  CREATE TABLE owners (${integers("supplier, height, owner")}, PRIMARY KEY (supplier, height)) STRICT, WITHOUT ROWID;

  CREATE TABLE ledgers (height INTEGER PRIMARY KEY, ledger BLOB NOT NULL) STRICT;
  CREATE TABLE periods (${integers("day, part, first, last")}, PRIMARY KEY (day, part)) STRICT, WITHOUT ROWID;
  CREATE TABLE sums (${integers("day, part")}, ledger BLOB NOT NULL, PRIMARY KEY (day, part)) STRICT;

  CREATE TABLE txs (
    ${integers("height, position, code, types, messageCount, signer")},
    hash BLOB NOT NULL, memo TEXT NOT NULL, foldedMemo TEXT NOT NULL,
    PRIMARY KEY (height, position)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX txs_by_hash ON txs (height / ${STRETCH}, substr(hash, 1, 2));
  CREATE INDEX txs_by_types ON txs (types);
  CREATE INDEX txs_with_memo ON txs (height, position, foldedMemo) WHERE foldedMemo <> '';
  CREATE TABLE parties (
    ${integers("stretch, account, height, position")},
    PRIMARY KEY (stretch, account, height, position)
  ) STRICT, WITHOUT ROWID;
`;
