import { appHashOf } from "./app-hash.js";
import type { Batch } from "./db/database.js";
import type { Digest } from "./encoding.js";
import { StoreError } from "./errors.js";
import { type Commit, putCommit } from "./records.js";
import { Draft } from "./tree/draft.js";
import { NO_ID, type Node } from "./tree/node.js";
import type { NodeCache } from "./tree/node-cache.js";
import { PageWriter } from "./tree/pages.js";
import type { ChangeSet } from "./types.js";

const STORE_NAME = /^[\x21-\x7e]{1,128}$/;

/** A version that is worked out and hashed, but not yet on disk. */
export class Staged {
  readonly version: number;
  readonly changes: ChangeSet;
  readonly appHash: Digest;
  private readonly cache: NodeCache;
  private readonly base: Commit;
  private readonly drafts = new Map<string, Draft>();
  private readonly saved: Node[] = [];

  constructor(cache: NodeCache, base: Commit, version: number, changes: ChangeSet) {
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
      draft.seal();
      this.drafts.set(name, draft);
    }
    this.appHash = changes.size === 0 ? base.appHash : appHashOf(this.roots().map(([name, root]) => [name, root.hash]));
  }

  /** Numbers the new nodes, and adds them and the version's records to the batch. It works only once. */
  save(batch: Batch): Commit {
    const pages = new PageWriter(batch, this.base.extent);
    const drafts = [...this.drafts.values()];
    const saveNode = (node: Node): void => {
      pages.add(node);
      this.saved.push(node);
    };
    for (const draft of drafts) draft.forEachNew(saveNode);
    const roots = drafts.length === 0 ? this.base.roots : new Map(this.roots().map(([name, root]) => [name, root.id]));
    const commit = { version: this.version, appHash: this.appHash, extent: pages.finish(), roots };
    const orphans = drafts.map((draft) => draft.orphans);
    putCommit(batch, commit, orphans);
    return commit;
  }

  /** Hands the new trees to the cache, which may drop any node, and so only once they are written. */
  publish(): void {
    for (const node of this.saved) this.cache.admit(node);
    for (const [name, draft] of this.drafts) {
      this.cache.replaceRoot(this.base.roots.get(name) ?? NO_ID, draft.root, draft.orphanBytes);
    }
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
