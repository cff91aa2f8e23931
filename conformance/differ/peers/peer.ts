import type { StoreKVPair } from "@satchel-chain/core/types/cosmos.store.v1beta1";
import type * as abci from "@satchel-chain/core/types/tendermint.abci";
import { toHex } from "@satchel-chain/crypto";

export type Method = "initChain" | "checkTx" | "processProposal" | "finalizeBlock" | "commit" | "query";
export type Request<M extends Method> = Extract<abci.Request["value"], { case: M }>["value"];
export type Response<M extends Method> = Extract<abci.Response["value"], { case: M }>["value"];

/** In hexadecimal, as transcripts have it. `null` deletes. */
export type Write = readonly [store: string, key: string, value: string | null];

export const toWrite = (pair: StoreKVPair): Write => [
  pair.storeKey,
  toHex(pair.key),
  pair.delete ? null : toHex(pair.value),
];

/** A node that is driven over ABCI. Calls may overlap, and are answered in order. */
export interface Peer {
  call<M extends Method>(method: M, request: Request<M>): Promise<Response<M>>;
  /** What the block that was last committed wrote. */
  writes(height: bigint): Write[];
  /** By transaction, for a message that has failed: pocketd's words for that, if this node has them. */
  readonly words?: Map<string, string | undefined>;
  close(): Promise<void>;
}

/** The node gave no answer: it stopped the chain, crashed or hung. */
export class Halt extends Error {
  /** Whether the other node stopped at the same call. */
  isShared = false;
  /** Why that one did. */
  othersCause = "";
}

/** Satchel has stopped before a block, and said that it cannot be sure of pocketd's result. */
export class Unsure extends Error {}
