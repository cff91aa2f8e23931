export type { Change, ChangeSet, Key, KVReader, KVStore, Range, StateView } from "../types.js";
export { Branch, emptyState } from "./branch.js";
