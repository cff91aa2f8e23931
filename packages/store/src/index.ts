export * from "./branch/index.js";
export { StoreError, type StoreErrorCode } from "./errors.js";
export { MultiStore } from "./multi-store.js";
export type { MultiStoreOptions, PruningOptions } from "./options.js";
export type { ProofOp } from "./proof.js";
export type { ChunkSink } from "./snapshots/export.js";
export { SNAPSHOT_FORMAT, type Snapshot } from "./snapshots/format.js";
export type { Restore } from "./snapshots/restore.js";
export { SnapshotStore } from "./snapshots/snapshot-store.js";
