import { BranchStore } from "./branch-store.js";
import { Journal } from "./journal.js";
import { EMPTY_REVISION } from "./revisions.js";
import type { Change, ChangeSet, KVReader, KVStore, Savepoint, StateView } from "./types.js";

const emptyStore: KVReader = { get: () => undefined, iterate: () => [], revision: () => EMPTY_REVISION };

/** A state in which every store is empty. */
export const emptyState: StateView = { store: () => emptyStore };

/** Writes held over a parent state. Drop the branch to discard them. */
export class Branch implements StateView {
  private readonly parent: StateView;
  private readonly stores = new Map<string, BranchStore>();
  private readonly journal = new Journal();

  constructor(parent: StateView) {
    this.parent = parent;
  }

  store(name: string): KVStore {
    let store = this.stores.get(name);
    if (!store) {
      store = new BranchStore(this.parent.store(name), this.journal);
      this.stores.set(name, store);
    }
    return store;
  }

  branch(): Branch {
    return new Branch(this);
  }

  /** All or nothing: if `work` throws, what it wrote here is undone. It costs less than a branch, and may be nested. */
  atomically<T>(work: () => T): T {
    return this.journal.atomically(work);
  }

  /** `atomically`, for work that does not fit in one call. */
  savepoint(): Savepoint {
    return this.journal.savepoint();
  }

  /** Moves the writes into the parent branch. This one is then empty, and can be used again. */
  write(): void {
    if (!("write" in this.parent)) {
      throw new Error("only a branch of a branch can be written; pass this one's changes() to MultiStore.stage");
    }
    if (this.journal.isOpen) throw new Error("a branch cannot be written from within its own atomically()");
    for (const store of this.stores.values()) store.write();
  }

  /** The last write to each key. Stores without writes are left out. */
  changes(): ChangeSet {
    const changeSet = new Map<string, Change[]>();
    for (const name of [...this.stores.keys()].sort()) {
      const changes = this.stores.get(name)?.changes();
      if (changes?.length) changeSet.set(name, changes);
    }
    return changeSet;
  }
}
