import { appHashOf } from "./app-hash.js";
import type { Batch, Database } from "./db/database.js";
import type { Digest } from "./encoding.js";
import { StoreError } from "./errors.js";
import { type Commit, putCommit } from "./records.js";
import { Draft } from "./tree/draft.js";
import { NO_ID, type Node } from "./tree/node.js";
import type { NodeCache } from "./tree/node-cache.js";
import { PageWriter } from "./tree/pages.js";
import type { ChangeSet } from "./types.js";

const STORE_NAME = /^[\x21-\x7e]{1,128}$/;
/** About half a millisecond of work. */
const NODES_PER_SLICE = 512;

/** A version that is worked out and hashed, but not yet on disk. */
export class Staged {
  readonly version: number;
  readonly changes: ChangeSet;
  readonly appHash: Digest;
  private readonly cache: NodeCache;
  private readonly base: Commit;
  private readonly drafts = new Map<string, Draft>();
  private readonly created: Node[] = [];
  private readonly batch: Batch;
  private readonly pages: PageWriter;
  private savedCount = 0;
  private nextSlice: NodeJS.Immediate | undefined;

  constructor(db: Database, cache: NodeCache, base: Commit, version: number, changes: ChangeSet) {
    this.cache = cache;
    this.base = base;
    this.version = version;
    this.changes = changes;
    for (const [name, list] of changes) {
      if (!STORE_NAME.test(name)) {
        throw new StoreError(
          "misuse",
          `${JSON.stringify(name)} is no store name: use 1 to 128 visible ASCII characters`,
        );
      }
      const draft = new Draft(cache, this.baseRoot(name), version);
      for (const [key, value] of list) {
        if (key === "") throw new StoreError("misuse", `a key of the store "${name}" is empty`);
        if (value === undefined) draft.delete(key);
        else draft.set(key, value);
      }
      draft.seal(this.created);
      this.drafts.set(name, draft);
    }
    this.appHash = changes.size === 0 ? base.appHash : appHashOf(this.roots().map(([name, root]) => [name, root.hash]));
    this.batch = db.batch();
    this.pages = new PageWriter(this.batch, base.extent);
    this.saveInSlices();
  }

  /** Gives the batch that holds the new nodes and the version's records. It works only once. */
  save(): { batch: Batch; commit: Commit } {
    clearImmediate(this.nextSlice);
    this.saveNodes(this.created.length);
    const { batch, pages } = this;
    const drafts = [...this.drafts.values()];
    const roots = drafts.length === 0 ? this.base.roots : new Map(this.roots().map(([name, root]) => [name, root.id]));
    const commit = { version: this.version, appHash: this.appHash, extent: pages.finish(), roots };
    const orphans = drafts.map((draft) => draft.orphans);
    putCommit(batch, commit, orphans);
    return { batch, commit };
  }

  drop(): void {
    clearImmediate(this.nextSlice);
    this.batch.drop();
  }

  /** Hands the new trees to the cache, which may drop any node, and so only once they are written. */
  publish(): void {
    for (const node of this.created) this.cache.admit(node);
    for (const [name, draft] of this.drafts) {
      this.cache.replaceRoot(this.base.roots.get(name) ?? NO_ID, draft.root, draft.orphanBytes);
    }
  }

  /** An engine stores a block's results before it commits, and that time goes into filling the batch. */
  private saveInSlices(): void {
    if (this.savedCount === this.created.length) return;
    this.nextSlice = setImmediate(() => {
      this.saveNodes(Math.min(this.savedCount + NODES_PER_SLICE, this.created.length));
      this.saveInSlices();
    });
  }

  private saveNodes(end: number): void {
    while (this.savedCount < end) this.pages.add(this.created[this.savedCount++] as Node);
  }

  private baseRoot(name: string): Node | undefined {
    const id = this.base.roots.get(name);
    return id === undefined ? undefined : this.cache.root(id);
  }

  private roots(): [string, Node][] {
    const roots: [string, Node][] = [];
    for (const name of [...new Set([...this.base.roots.keys(), ...this.drafts.keys()])].sort()) {
      const draft = this.drafts.get(name);
      const root = draft ? draft.root : this.baseRoot(name);
      if (root) roots.push([name, root]);
    }
    return roots;
  }
}
