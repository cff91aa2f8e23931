import { type Logger, messageOf } from "@satchel-chain/core";
import type { StoreKVPair } from "@satchel-chain/core/types/cosmos.store.v1beta1";
import type * as abci from "@satchel-chain/core/types/tendermint.abci";
import { binaryToBytes } from "@satchel-chain/crypto";
import type { ChangeSet } from "@satchel-chain/store";
import type { StateMachine } from "../chain/assemble.js";

/** It shares memory with the node, so treat it as read-only. */
export interface StreamedBlock {
  readonly height: bigint;
  readonly request: abci.RequestFinalizeBlock;
  readonly response: abci.ResponseFinalizeBlock;
  readonly commit: abci.ResponseCommit;
  /** The last write to each key, by store and then by key. A chain's first block has those of its genesis too. */
  readonly changes: readonly StoreKVPair[];
}

/** Follows the chain and its state, as in the Cosmos SDK's ADR-038. */
export interface BlockListener {
  /** For logs and errors. */
  readonly name: string;
  /** The stores whose changes it gets. `*`, the default, is all of them. */
  readonly stores?: readonly string[] | undefined;
  /** By default an error stops the node, and the block comes again at its next start. Otherwise the block is missed. */
  readonly stopOnError?: boolean | undefined;
  /**
   * Gets each block once it is decided, and just before its state is committed, so after a crash the last one
   * may come twice. The chain waits for it: it must not wait in turn for the node's APIs.
   */
  onBlock(block: StreamedBlock): void | Promise<void>;
}

export interface StagedBlock extends Pick<StreamedBlock, "request" | "response"> {
  readonly changes: ChangeSet;
}

const NO_VALUE = new Uint8Array();

export function checkListeners(listeners: readonly BlockListener[], { modules }: StateMachine): void {
  const known = ["*", "runtime", ...modules.flatMap(({ module }) => module.state?.name ?? [])];
  for (const { name, stores = [] } of listeners) {
    const unknown = stores.find((store) => !known.includes(store));
    if (unknown !== undefined) {
      throw new Error(`the listener ${name} asks for the store "${unknown}"; the chain has ${known.join(", ")}`);
    }
  }
}

function pairsOf(changes: ChangeSet, stores: readonly string[]): StoreKVPair[] {
  const chosen = [...changes].filter(([name]) => stores.includes("*") || stores.includes(name));
  return chosen.flatMap(([storeKey, writes]) =>
    writes.map(([key, value]) => ({
      $typeName: "cosmos.store.v1beta1.StoreKVPair" as const,
      storeKey,
      delete: value === undefined,
      key: binaryToBytes(key),
      value: value ?? NO_VALUE,
    })),
  );
}

/** There is no queue: a slow listener slows the node, and memory holds one block. */
export async function notifyListeners(
  listeners: readonly BlockListener[],
  { request, response, changes }: StagedBlock,
  commit: abci.ResponseCommit,
  logger: Logger,
): Promise<void> {
  const { height } = request;
  for (const listener of listeners) {
    const { name, stores = ["*"], stopOnError = true } = listener;
    try {
      await listener.onBlock({ height, request, response, commit, changes: pairsOf(changes, stores) });
    } catch (cause) {
      if (stopOnError)
        throw new Error(`the listener ${name} failed at block ${height}: ${messageOf(cause)}`, { cause });
      logger.error({ err: cause, listener: name, height: Number(height) }, "a listener missed a block");
    }
  }
}
