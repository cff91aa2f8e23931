import type { ChangeSet } from "@satchel-chain/branch";
import { isLocalStore } from "@satchel-chain/branch";
import { appHashOf, EMPTY_ROOT, type StoreHashes } from "./app-hash.js";
import { CommitView } from "./commit-view.js";
import type { Database } from "./db/database.js";
import { StoreError } from "./errors.js";
import { type Commit, readCommit, readHead } from "./records.js";
import { RevisionTable } from "./revision-table.js";
import { NO_ID } from "./tree/node.js";
import { NodeCache } from "./tree/node-cache.js";
import { NO_PAGES } from "./tree/pages.js";
import { ValueCache } from "./value-cache.js";

const VALUE_CACHE_SHARE = 0.25;
/** Past this, memory is better spent on the tree, which blocks need whether they read or write. */
const MAX_VALUE_CACHE = 48 << 20;
/** A chain keeps records of its past for ever, so what is not used for once or twice this long leaves the caches. */
const IDLE_VERSIONS = 200;

const NOTHING_COMMITTED: Commit = { version: 0, appHash: appHashOf([]), extent: NO_PAGES, roots: new Map() };

/** The reading side of a store: which versions there are, and the caches over them. */
export class History {
  readonly nodes: NodeCache;
  readonly values: ValueCache;
  revisions: RevisionTable;
  latest: CommitView;
  earliest: number;
  private readonly db: Database;
  /** The version that each rollback went to. Ids are used again after one, so older views must not read on. */
  private readonly rollbacks: number[] = [];
  private closed = false;

  constructor(db: Database, cacheSize: number) {
    const head = readHead(db);
    this.db = db;
    const valueBytes = Math.min(cacheSize * VALUE_CACHE_SHARE, MAX_VALUE_CACHE);
    this.nodes = new NodeCache(db, cacheSize - valueBytes);
    this.values = new ValueCache(valueBytes);
    this.earliest = head?.earliest ?? 0;
    this.latest = new CommitView(this, head ? readCommit(db, head.latest) : NOTHING_COMMITTED, 0);
    this.revisions = new RevisionTable(this.latest.commit.version);
  }

  at(version: bigint | undefined): CommitView {
    this.requireOpen();
    const latest = this.latest.commit.version;
    if (version === undefined || Number(version) === latest) return this.latest;
    if (version > latest) {
      throw new StoreError("version-future", `version ${version} does not exist yet; the latest is ${latest}`);
    }
    if (version < this.earliest) throw this.pruned(version);
    return new CommitView(this, readCommit(this.db, Number(version)), this.rollbacks.length);
  }

  storeHashes(commit: Commit): StoreHashes {
    return [...commit.roots]
      .filter(([name]) => !isLocalStore(name))
      .map(([name, rootId]) => [name, rootId === NO_ID ? EMPTY_ROOT : this.nodes.root(rootId).hash]);
  }

  /** A version that was carried over from another layout keeps its app hash, which its trees do not give. */
  isCarriedOver(commit: Commit): boolean {
    return appHashOf(this.storeHashes(commit)) !== commit.appHash;
  }

  requireProvable(commit: Commit, what: string): void {
    if (!this.isCarriedOver(commit)) return;
    const reason = "it was carried over from an earlier format, and no longer gives the app hash that was signed";
    throw new StoreError("no-proof", `version ${commit.version} has no ${what}: ${reason}`);
  }

  /** Moves on to the version that `changes` made. */
  advance(commit: Commit, earliest: number, changes: ChangeSet): void {
    for (const [name, list] of changes) {
      const values = this.values.of(name);
      for (const [key, value] of list) this.values.update(values, key, value ?? null);
      this.revisions.advance(name, list, commit.version);
    }
    this.latest = new CommitView(this, commit, this.rollbacks.length);
    this.earliest = earliest;
    if (commit.version % IDLE_VERSIONS === 0) {
      this.values.age();
      this.nodes.age();
    }
    this.nodes.trim();
  }

  /** Moves to a version that does not follow from the latest, after a rollback or a restore. */
  jump(commit: Commit, earliest: number): void {
    this.rollbacks.push(commit.version);
    this.nodes.forgetFrom(commit.extent.nextPage);
    this.values.clear();
    this.revisions = new RevisionTable(commit.version);
    this.advance(commit, earliest, new Map());
  }

  /** Whether no rollback has undone the view's version. */
  survives({ era, commit }: CommitView): boolean {
    return era === this.rollbacks.length || this.rollbacks.slice(era).every((target) => target >= commit.version);
  }

  /** For a reader that holds off pruning by itself. */
  requireSurviving(view: CommitView): void {
    this.requireOpen();
    if (!this.survives(view)) throw new StoreError("version-future", `version ${view.commit.version} was rolled back`);
  }

  requireReadable(view: CommitView): void {
    this.requireSurviving(view);
    if (view.commit.version < this.earliest) throw this.pruned(view.commit.version);
  }

  requireOpen(): void {
    if (this.closed) throw new StoreError("closed", "the store is closed");
  }

  close(): void {
    this.closed = true;
    this.nodes.forgetFrom(0);
    this.values.clear();
  }

  private pruned(version: bigint | number): StoreError {
    const message = `version ${version} was pruned or never stored here; the earliest is ${this.earliest}`;
    return new StoreError("version-pruned", message);
  }
}
