import type { ChangeSet, Key, StateView } from "@satchel-chain/branch";
import { isLocalStore } from "@satchel-chain/branch";
import { binaryToBytes, bytesToBinary } from "@satchel-chain/crypto";
import { type Batch, type Database, ORPHANS, PAGES, VERSIONS } from "./db/database.js";
import { MemoryDatabase } from "./db/memory.js";
import { StoreError } from "./errors.js";
import { History } from "./history.js";
import { type ForeignRoots, type ImportHooks, importTrees } from "./import.js";
import { type MultiStoreOptions, type Settings, settingsOf } from "./options.js";
import { type ProofOp, proveKey, proveStore } from "./proof.js";
import { Pruner } from "./pruner.js";
import { allNodesOf, buildBalanced, type StoreContent } from "./rebuild.js";
import { checkFormat, putCommit, putHead, putOrphans, putPruning, STORE_FORMAT } from "./records.js";
import { type ChunkSink, exportSnapshot } from "./snapshots/export.js";
import type { Snapshot } from "./snapshots/format.js";
import { exportFormat1 } from "./snapshots/format-1.js";
import { type Restore, SnapshotRestore } from "./snapshots/restore.js";
import { Staged } from "./staged.js";
import { TreeBuilder } from "./tree/builder.js";
import { NO_ID } from "./tree/node.js";
import { changedKeys } from "./tree/walk.js";
import { verifyStore } from "./verify.js";

/** A versioned IAVL tree for each store, under one app hash. Reads are synchronous; one write runs at a time. */
export class MultiStore {
  private readonly db: Database;
  private readonly settings: Settings;
  private readonly history: History;
  private readonly pruner: Pruner;
  private staged: Staged | undefined;
  private writing: Promise<unknown> | undefined;
  private restoring: Restore | undefined;
  private closing: Promise<void> | undefined;

  private constructor(db: Database, settings: Settings) {
    this.db = db;
    this.settings = settings;
    this.history = new History(db, settings.cacheSize);
    this.pruner = new Pruner(db);
  }

  static async open(options: MultiStoreOptions = {}): Promise<MultiStore> {
    const settings = settingsOf(options);
    const { dir } = options;
    // Loaded on demand, so that a store in memory needs no native code.
    const db =
      dir === undefined
        ? new MemoryDatabase()
        : await (await import("./db/level.js")).LevelDatabase.open(dir, settings.cacheSize);
    try {
      await checkFormat(db);
      const store = new MultiStore(db, settings);
      await store.dropUncommitted();
      store.startPruning();
      return store;
    } catch (error) {
      await db.close();
      throw error;
    }
  }

  /** Below `STORE_FORMAT`, it was written by an earlier release. A chain's state must then be migrated. */
  get format(): number {
    return this.db.format ?? STORE_FORMAT;
  }

  /** Resolves once a read has met damage, after which the store takes no more writes. It never rejects. */
  get damaged(): Promise<StoreError> {
    return this.db.damage.found;
  }

  /** The last committed version, or 0 if there is none. */
  get version(): bigint {
    return BigInt(this.history.latest.commit.version);
  }

  /** The oldest version that can be read, or 0 if there is none. */
  get earliestVersion(): bigint {
    return BigInt(this.history.earliest);
  }

  get appHash(): Uint8Array {
    return binaryToBytes(this.history.latest.commit.appHash);
  }

  appHashAt(version: bigint): Uint8Array {
    return binaryToBytes(this.history.at(version).commit.appHash);
  }

  /** Whether a migration wrote this version. */
  isCarriedOver(version: bigint): boolean {
    return this.history.isCarriedOver(this.history.at(version).commit);
  }

  /** The stores of the app hash that have entries, in ascending order. */
  storeNames(version?: bigint): string[] {
    return [...this.history.at(version).commit.roots].flatMap(([name, rootId]) =>
      rootId === NO_ID || isLocalStore(name) ? [] : name,
    );
  }

  /** The root of each store in the app hash, in ascending order of their names. */
  storeHashes(version?: bigint): [name: string, hash: Uint8Array][] {
    const hashes = this.history.storeHashes(this.history.at(version).commit);
    return hashes.toSorted(([a], [b]) => (a < b ? -1 : 1)).map(([name, hash]) => [name, binaryToBytes(hash)]);
  }

  /** The keys that a version wrote or deleted, by store. The version before it has to be kept too. */
  changedKeys(version: bigint): Map<string, Key[]> {
    const [before, after] = [this.history.at(version - 1n).commit.roots, this.history.at(version).commit.roots];
    const changed = new Map<string, Key[]>();
    for (const name of new Set([...before.keys(), ...after.keys()])) {
      const [from, to] = [before.get(name) ?? NO_ID, after.get(name) ?? NO_ID];
      if (from !== to) changed.set(name, changedKeys(this.history.nodes, Number(version), from, to));
    }
    return changed;
  }

  /** The state at a version, by default the latest. Later commits do not show in it. */
  view(version?: bigint): StateView {
    return this.history.at(version);
  }

  /**
   * Works out the next version and gives its app hash. It replaces whatever was staged before.
   * The `mounted` stores count in the app hash even when they are empty, as in the Cosmos SDK.
   */
  stage(version: bigint, changes: ChangeSet, mounted: readonly string[] = []): Uint8Array {
    this.requireIdle();
    this.unstage();
    this.requireNext(version);
    const base = this.history.latest.commit;
    this.staged = new Staged(this.db, this.history.nodes, base, Number(version), changes, mounted);
    return binaryToBytes(this.staged.appHash);
  }

  /** Writes what was staged in one atomic batch, and resolves once it is on disk. */
  commit(): Promise<void> {
    return this.write((staged) => this.save(staged));
  }

  /**
   * For a migration: commits what was staged under the app hash that the version had in its old layout.
   * It does not wait for the disk. Such a version has no proofs and no snapshot.
   */
  carryOver(appHash: Uint8Array): Promise<void> {
    return this.write((staged) => this.save(staged, bytesToBinary(appHash)));
  }

  /**
   * As `carryOver`, but from the whole content of every store, by name in ascending order. The trees are built
   * anew, so that later app hashes do not depend on the versions before this one.
   */
  carryOverWhole(version: bigint, appHash: Uint8Array, stores: Iterable<StoreContent>): Promise<void> {
    return this.write(async () => {
      this.requireNext(version);
      const base = this.history.latest.commit;
      const builder = new TreeBuilder(this.db, Number(version), base.extent);
      try {
        for (const content of stores) await buildBalanced(builder, Number(version), content);
      } catch (error) {
        builder.drop();
        await this.dropUncommitted();
        throw error;
      }
      const { batch, commit: built } = builder.finish();
      const commit = { ...built, appHash: bytesToBinary(appHash) };
      putCommit(batch, commit, []);
      putOrphans(batch, commit.version, allNodesOf(this.history.nodes, base));
      const earliest = this.history.earliest || commit.version;
      await this.writeHead(batch, earliest, commit.version);
      this.history.jump(commit, earliest);
    });
  }

  /**
   * Adds the next version from another IAVL database. Nodes that the last version has too are shared, and their
   * children are not asked for. It does not wait for the disk: see `sync`.
   */
  importVersion(version: bigint, roots: ForeignRoots, { check, onFlush }: ImportHooks = {}): Promise<void> {
    return this.write(async () => {
      this.requireNext(version);
      const { nodes, latest } = this.history;
      const builder = new TreeBuilder(this.db, Number(version), latest.commit.extent);
      try {
        const orphans = await importTrees(builder, nodes, latest.commit, roots, onFlush);
        const { batch, commit } = builder.finish();
        const rootHashes = new Map(builder.rootHashes().map(([name, hash]) => [name, binaryToBytes(hash)]));
        check?.(binaryToBytes(commit.appHash), rootHashes);
        putCommit(batch, commit, [orphans]);
        const earliest = this.history.earliest || commit.version;
        await this.writeHead(batch, earliest, commit.version, false);
        this.history.jump(commit, earliest);
      } catch (error) {
        builder.drop();
        await this.dropUncommitted();
        throw error;
      }
    });
  }

  /** Resolves once the versions that were imported or carried over are on disk. */
  sync(): Promise<void> {
    return this.write(async () => {
      if (this.version !== 0n) await this.writeHead(this.db.batch(), this.history.earliest, Number(this.version));
    });
  }

  /** Makes an earlier version the latest, and deletes those after it, along with anything staged. */
  rollback(version: bigint): Promise<void> {
    return this.write(async () => {
      const { commit } = this.history.at(version);
      if (commit === this.history.latest.commit) return;
      await this.writeHead(this.db.batch(), this.history.earliest, commit.version);
      this.history.jump(commit, this.history.earliest);
      await this.dropUncommitted();
    });
  }

  /** An ICS-23 proof of a key's value, or of its absence: up to the store's root, then up to the app hash. */
  prove(store: string, key: Key, version?: bigint): ProofOp[] {
    const { commit } = this.history.at(version);
    if (isLocalStore(store)) throw new StoreError("no-proof", `the store "${store}" is not in the app hash`);
    const rootId = commit.roots.get(store);
    this.history.requireProvable(commit, "proofs");
    if (rootId === undefined) {
      throw new StoreError(
        "no-proof",
        `the store "${store}" is empty and not in the app hash of version ${commit.version}`,
      );
    }
    return [proveKey(this.history.nodes, rootId, key), proveStore(this.history.storeHashes(commit), store)];
  }

  /** Hands a version's chunks to `sink`, one at a time. Commits may go on meanwhile; pruning waits. */
  async exportSnapshot(version: bigint, sink: ChunkSink, options: { chunkSize?: number } = {}): Promise<Snapshot> {
    const view = this.history.at(version);
    if (view.commit.version === 0) throw new StoreError("misuse", "an empty store has no snapshot");
    this.history.requireProvable(view.commit, "snapshot");
    const unpin = this.pruner.pin(view.commit.version);
    try {
      return await (this.format === 1 ? exportFormat1 : exportSnapshot)(view, sink, options.chunkSize);
    } finally {
      unpin();
    }
  }

  /** Begins to fill an empty store from a snapshot, which has to give `appHash`. An unfinished restore is dropped. */
  async restore(snapshot: Snapshot, appHash: Uint8Array | undefined): Promise<Restore> {
    await this.restoring?.abort();
    this.requireIdle();
    if (this.version !== 0n) {
      throw new StoreError("misuse", `only an empty store can be restored; this one is at version ${this.version}`);
    }
    this.unstage();
    const restore = new SnapshotRestore(snapshot, appHash, {
      db: this.db,
      finish: async (batch, commit) => {
        await this.writeHead(batch, commit.version, commit.version);
        this.history.jump(commit, commit.version);
        this.restoring = undefined;
      },
      discard: async () => {
        await this.dropUncommitted();
        await checkFormat(this.db);
        this.restoring = undefined;
      },
    });
    this.restoring = restore;
    // The stores of a format 1 snapshot are laid out as those of a format 1 database.
    if (snapshot.format === 1) await this.db.setFormat(1);
    return restore;
  }

  /** Reads the whole store, and throws at the first damage. No commit can be made meanwhile. */
  verify(): Promise<void> {
    return this.write(() => verifyStore(this.db, this.history));
  }

  /** Drops all versions but the latest and the `keepRecent` before it, and gives their space back. */
  async prune(keepRecent: number): Promise<void> {
    if (!Number.isSafeInteger(keepRecent) || keepRecent < 0) {
      throw new StoreError("misuse", `keepRecent must be a whole number from 0, but is ${keepRecent}`);
    }
    await this.write(async () => {
      const { version } = this.history.latest.commit;
      const earliest = version - keepRecent;
      if (earliest <= this.history.earliest) return;
      await this.writeHead(this.db.batch(), earliest, version);
      this.history.earliest = earliest;
    });
    await this.compact();
  }

  /** Finishes pruning and gives the freed space back to the file system now, not when it is next due. */
  async compact(): Promise<void> {
    this.history.requireOpen();
    this.startPruning();
    await this.pruner.compactNow();
  }

  /** Waits for a write that is under way, and frees the folder. What was only staged is dropped. */
  close(): Promise<void> {
    this.closing ??= (async () => {
      this.unstage();
      await Promise.allSettled([this.writing, this.restoring?.abort()]);
      this.history.close();
      await this.pruner.stop().finally(() => this.db.close());
    })();
    return this.closing;
  }

  private requireIdle(): void {
    if (this.closing) throw new StoreError("closed", "the store is closed");
    this.db.damage.requireNone();
    if (this.writing) throw new StoreError("misuse", "a commit or rollback is under way; await it first");
    if (this.restoring) throw new StoreError("misuse", "a snapshot is being restored; finish or abort that first");
  }

  private requireNext(version: bigint): void {
    if (version < 1 || version > Number.MAX_SAFE_INTEGER) {
      throw new StoreError("misuse", `a version must be from 1 to ${Number.MAX_SAFE_INTEGER}, but is ${version}`);
    }
    if (this.version !== 0n && version !== this.version + 1n) {
      throw new StoreError("misuse", `cannot stage version ${version}: the next one is ${this.version + 1n}`);
    }
  }

  private async save(staged: Staged | undefined, carriedAppHash?: string): Promise<void> {
    if (!staged) throw new StoreError("misuse", "nothing is staged to commit");
    const { version } = staged;
    const { keepRecent, interval } = this.settings;
    const prunes = interval > 0 && version % interval === 0;
    // Pruning may lag by one round and no more.
    if (prunes) await this.pruner.idle();
    const earliest = Math.max(this.history.earliest || version, prunes ? version - keepRecent : 0);
    const { batch, commit } = staged.save(carriedAppHash);
    await this.writeHead(batch, earliest, version, carriedAppHash === undefined);
    staged.publish();
    this.history.advance(commit, earliest, staged.changes);
    if (prunes) this.startPruning();
  }

  private async write(action: (staged: Staged | undefined) => Promise<void>): Promise<void> {
    this.requireIdle();
    const { staged } = this;
    this.staged = undefined;
    this.writing = action(staged);
    try {
      await this.writing;
    } finally {
      this.writing = undefined;
      staged?.drop();
    }
  }

  private unstage(): void {
    this.staged?.drop();
    this.staged = undefined;
  }

  private writeHead(batch: Batch, earliest: number, latest: number, sync = true): Promise<void> {
    if (this.version === 0n) putPruning(batch, { floor: earliest, freed: 0, garbage: 0 });
    putHead(batch, { earliest, latest });
    return batch.write({ sync });
  }

  /** Deletes what lies past the head: undone versions, or the nodes of an unfinished restore. */
  private async dropUncommitted(): Promise<void> {
    const { version, extent } = this.history.latest.commit;
    await this.db.truncate(VERSIONS, version + 1);
    await this.db.truncate(ORPHANS, version + 1);
    await this.db.truncate(PAGES, extent.nextPage);
  }

  private startPruning(): void {
    if (this.version !== 0n) this.pruner.start(this.history.earliest, this.history.latest.commit.extent.bytesWritten);
  }
}
