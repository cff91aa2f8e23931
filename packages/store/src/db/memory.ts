import { Buffer } from "node:buffer";
import { asBuffer } from "../encoding.js";
import type { Batch, Database, Table } from "./database.js";

const PAGE = 4096;

/** Records are strings, which cost far less than typed arrays, in pages, as a Map stops at 2^24 entries. */
class MemoryTable {
  private readonly pages = new Map<number, Map<number, string>>();

  get(id: number): string | undefined {
    return this.pages.get(Math.floor(id / PAGE))?.get(id);
  }

  set(id: number, record: string | undefined): void {
    const index = Math.floor(id / PAGE);
    const page = this.pages.get(index) ?? new Map<number, string>();
    if (page.size === 0) this.pages.set(index, page);
    if (record === undefined) page.delete(id);
    else page.set(id, record);
    if (page.size === 0) this.pages.delete(index);
  }

  truncate(from: number): void {
    for (const [index, page] of this.pages) {
      if (index * PAGE >= from) this.pages.delete(index);
      else if ((index + 1) * PAGE > from) for (const id of page.keys()) if (id >= from) this.set(id, undefined);
    }
  }
}

export class MemoryDatabase implements Database {
  private readonly tables = [new MemoryTable(), new MemoryTable(), new MemoryTable(), new MemoryTable()] as const;

  get(table: Table, id: number): Uint8Array | undefined {
    const record = this.tables[table].get(id);
    return record === undefined ? undefined : Buffer.from(record, "latin1");
  }

  batch(): Batch {
    const writes: [Table, number, string | undefined][] = [];
    return {
      put: (table, id, record) => void writes.push([table, id, asBuffer(record).toString("latin1")]),
      delete: (table, id) => void writes.push([table, id, undefined]),
      write: async () => {
        for (const [table, id, record] of writes) this.tables[table].set(id, record);
      },
    };
  }

  async truncate(table: Table, id: number): Promise<void> {
    this.tables[table].truncate(id);
  }

  async compact(): Promise<void> {}

  async close(): Promise<void> {
    for (const table of this.tables) table.truncate(0);
  }
}
