import { type AbciApplication, type Logger, make } from "@satchel-chain/core";
import {
  ResponseListSnapshotsSchema,
  ResponseLoadSnapshotChunkSchema,
} from "@satchel-chain/core/types/tendermint.abci";
import { toHex } from "@satchel-chain/crypto";
import type { MultiStore, SnapshotStore } from "@satchel-chain/store";

export interface SnapshotOptions {
  readonly store: SnapshotStore;
  /** One is taken at each height that this divides. With 0, the default, those that exist are only served. */
  readonly interval?: number | undefined;
  /** 0, the default, keeps all. */
  readonly keepRecent?: number | undefined;
}

interface Snapshots {
  /** Returns at once. Blocks go on while the snapshot is written. */
  takeIfDue(height: bigint): void;
  readonly abci: Pick<AbciApplication, "listSnapshots" | "loadSnapshotChunk">;
}

/** A fault with a snapshot is logged, and never stops the chain. */
export function serveSnapshots(state: MultiStore, options: SnapshotOptions | undefined, logger: Logger): Snapshots {
  const { store, interval = 0, keepRecent = 0 } = options ?? {};
  let isTaking = false;

  async function take(into: SnapshotStore, fields: { height: number; appHash: string }): Promise<void> {
    isTaking = true;
    try {
      const { chunks } = await into.create(state);
      await into.prune(keepRecent);
      logger.info({ ...fields, chunks }, "took a snapshot");
    } catch (err) {
      if ((err as { code?: unknown }).code !== "closed") logger.error({ ...fields, err }, "could not take a snapshot");
    } finally {
      isTaking = false;
    }
  }

  function unreadable(err: unknown): undefined {
    logger.error({ err }, "could not read a snapshot");
  }

  return {
    takeIfDue(height) {
      if (!store || interval === 0 || height % BigInt(interval) !== 0n) return;
      if (isTaking) logger.warn({ height: Number(height) }, "skipped a snapshot: the last is still being taken");
      else void take(store, { height: Number(height), appHash: toHex(state.appHash).toUpperCase() });
    },
    abci: {
      listSnapshots: async () =>
        make(ResponseListSnapshotsSchema, { snapshots: await store?.list().catch(unreadable) }),
      loadSnapshotChunk: async ({ height, format, chunk }) =>
        make(ResponseLoadSnapshotChunkSchema, {
          chunk: await store?.loadChunk(height, format, chunk).catch(unreadable),
        }),
    },
  };
}
