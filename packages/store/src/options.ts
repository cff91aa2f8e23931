import { StoreError } from "./errors.js";

export interface PruningOptions {
  /** How many versions before the latest are kept. */
  readonly keepRecent: number | bigint;
  /** Pruning runs at each version that this divides. 0 turns it off. */
  readonly interval: number | bigint;
}

export interface MultiStoreOptions {
  /** The folder of the database. Without one, the store is in memory. */
  readonly dir?: string | undefined;
  /** Bytes of memory for cached tree nodes and values: 64 MiB unless set. 0 turns the caches off. */
  readonly cacheSize?: number | undefined;
  /** Without it, every version is kept. */
  readonly pruning?: PruningOptions | undefined;
}

export interface Settings {
  readonly cacheSize: number;
  readonly keepRecent: number;
  readonly interval: number;
}

function count(name: string, value: number | bigint): number {
  if (Number.isInteger(Number(value)) && value >= 0) return Number(value);
  throw new StoreError("misuse", `${name} must be a whole number, 0 or more, but is ${value}`);
}

export function settingsOf({ cacheSize = 64 << 20, pruning }: MultiStoreOptions): Settings {
  return {
    cacheSize: count("cacheSize", cacheSize),
    keepRecent: pruning ? count("pruning.keepRecent", pruning.keepRecent) : 0,
    interval: pruning ? count("pruning.interval", pruning.interval) : 0,
  };
}
