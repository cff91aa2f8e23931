export { Branch, emptyState } from "./branch.js";
export { isLocalStore, LOCAL_STORE_PREFIX } from "./local-stores.js";
export type { Change, ChangeSet, Key, KVReader, KVStore, Range, Savepoint, StateView } from "./types.js";
