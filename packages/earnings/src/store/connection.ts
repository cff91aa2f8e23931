import sqlite, { type Database, type SQLiteValue, type Statement } from "node-sqlite3-wasm";
import { APPLICATION_ID, FORMAT, SCHEMA } from "./schema.js";

const CACHE_KIB = 32 * 1024;
const MAX_NAMES_KEPT = 100_000;

/** An open index, with its statements prepared once. */
export class Connection {
  readonly #database: Database;
  readonly #statements = new Map<string, Statement>();
  readonly #ids = new Map<string, number>();

  /** Without a file, it is in memory. */
  constructor(file?: string) {
    this.#database = new sqlite.Database(file);
    try {
      // This build never plays a rollback journal back after a crash. It does recover a write-ahead log, which it can
      // keep only under an exclusive lock.
      this.#database.exec("PRAGMA locking_mode = EXCLUSIVE");
      const isNew = this.#checkFormat();
      this.#database.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA cache_size = -${CACHE_KIB}`);
      const marks = `PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${FORMAT}`;
      if (isNew) this.transaction(() => this.#database.exec(`${SCHEMA} ${marks}`));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Says whether the database is empty. */
  #checkFormat(): boolean {
    if (this.number("SELECT count(*) FROM sqlite_schema") === 0) return true;
    if (this.number("PRAGMA application_id") !== APPLICATION_ID) throw new Error("it is another program's database");
    const format = this.number("PRAGMA user_version");
    if (format !== FORMAT) throw new Error(`it has format ${format}, and this release reads only format ${FORMAT}`);
    return false;
  }

  #prepared(sql: string): Statement {
    const statement = this.#statements.get(sql) ?? this.#database.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  run(sql: string, ...values: SQLiteValue[]): void {
    this.#prepared(sql).run(values);
  }

  all<Row>(sql: string, ...values: SQLiteValue[]): Row[] {
    return this.#prepared(sql).all(values) as Row[];
  }

  /** The first value of the first row, unless there is none or it is null. */
  number(sql: string, ...values: SQLiteValue[]): number | undefined {
    return Object.values(this.all<Record<string, number | null>>(sql, ...values)[0] ?? {})[0] ?? undefined;
  }

  transaction(work: () => void): void {
    this.#database.exec("BEGIN");
    try {
      work();
      this.#database.exec("COMMIT");
    } catch (error) {
      if (this.#database.inTransaction) this.#database.exec("ROLLBACK");
      this.#ids.clear();
      throw error;
    }
  }

  /** A name's number. For an unknown name it is -1, which matches no row. */
  find(text: string): number {
    return this.number("SELECT id FROM names WHERE text = ?", storable(text)) ?? -1;
  }

  /** The texts that numbers stand for. */
  names(ids: readonly number[]): string[] {
    const sql = `SELECT json_group_array(${nameOf("value")}) AS texts FROM json_each(?)`;
    return JSON.parse(this.all<{ texts: string }>(sql, JSON.stringify(ids))[0]?.texts ?? "[]");
  }

  /** A name's number, which it gets now if it has none. */
  intern(text: string): number {
    let id = this.#ids.get(text);
    if (id !== undefined) return id;
    this.run("INSERT OR IGNORE INTO names (text) VALUES (?)", storable(text));
    id = this.find(text);
    if (this.#ids.size >= MAX_NAMES_KEPT) this.#ids.clear();
    this.#ids.set(text, id);
    return id;
  }

  close(): void {
    for (const statement of this.#statements.values()) {
      try {
        statement.finalize();
      } catch {
        // It is freed all the same, and only repeats the error of its last run.
      }
    }
    this.#database.close();
  }
}

/** SQLite's text would end at a zero byte. */
export const storable = (text: string): string => text.replaceAll("\0", "\\u0000");

/** SQL for the text that a column's number stands for. */
export const nameOf = (column: string): string => `(SELECT text FROM names WHERE id = ${column})`;
