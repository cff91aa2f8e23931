import type * as abci from "@satchel-chain/core/types/tendermint.abci";
import type { PublicKey } from "@satchel-chain/core/types/tendermint.crypto";
import type { DefaultNodeInfo } from "@satchel-chain/core/types/tendermint.p2p";
import type * as comet from "@satchel-chain/core/types/tendermint.types";

/**
 * What servers need from whatever orders blocks. An omitted height means the latest one.
 * A refusal is an `EngineError`; a look-up by hash that finds nothing gives `undefined`.
 * Results may be shared between callers, so treat them as read-only.
 */
export interface Engine {
  status(): Promise<Status>;
  netInfo(): Promise<NetInfo>;
  /** The genesis document, as JSON text in CometBFT's form. */
  genesis(): Promise<string>;

  abciInfo(): Promise<abci.ResponseInfo>;
  abciQuery(request: abci.RequestQuery): Promise<abci.ResponseQuery>;

  /** Runs CheckTx, and leaves the mempool as it is. */
  checkTx(tx: Uint8Array): Promise<abci.ResponseCheckTx>;
  /** Runs CheckTx, and keeps the transaction for a block if its code is 0. */
  broadcast(tx: Uint8Array): Promise<Broadcast>;
  /** Broadcasts, then waits until the transaction is durable in a block. */
  broadcastCommit(tx: Uint8Array): Promise<BroadcastCommit>;
  /** The mempool's totals, and its `limit` oldest transactions. */
  unconfirmed(limit: number): Promise<Unconfirmed>;

  block(height?: bigint): Promise<IdentifiedBlock>;
  blockByHash(hash: Uint8Array): Promise<IdentifiedBlock | undefined>;
  /** At most 20 blocks, the newest first. A bound of 0 is open. */
  blockchain(minHeight: bigint, maxHeight: bigint): Promise<{ lastHeight: bigint; metas: comet.BlockMeta[] }>;
  blockResults(height?: bigint): Promise<{ height: bigint; results: abci.ResponseFinalizeBlock }>;
  /** A commit is canonical once the next block holds it. */
  commit(height?: bigint): Promise<{ header: comet.Header; commit: comet.Commit; canonical: boolean }>;
  /** The whole set, by falling power. Here the latest height is that of the block to come. */
  validators(height?: bigint): Promise<{ height: bigint; validators: comet.Validator[] }>;
  /** Here the latest height is that of the block to come. */
  consensusParams(height?: bigint): Promise<{ height: bigint; params: comet.ConsensusParams }>;

  tx(hash: Uint8Array, options?: { prove?: boolean }): Promise<IndexedTx | undefined>;
  /** The oldest first, unless `order` says otherwise. */
  txSearch(query: string, options?: SearchOptions & { prove?: boolean }): Promise<Page<IndexedTx>>;
  /** The newest first, unless `order` says otherwise. */
  blockSearch(query: string, options?: SearchOptions): Promise<Page<IdentifiedBlock>>;

  /** Resolves, once the subscription is live, to the function that ends it. */
  subscribe(query: string, subscriber: Subscriber): Promise<() => void>;

  /** Only an engine that runs a consensus protocol has these. They take and give CometBFT's JSON. */
  readonly consensus?: {
    state(): Promise<unknown>;
    /** With each peer's state too. */
    dumpState(): Promise<unknown>;
    broadcastEvidence(evidence: unknown): Promise<unknown>;
  };
}

/** All fields are empty before the first block. */
export interface ChainPosition {
  height: bigint;
  hash: Uint8Array;
  /** As in the block's header: the state before the block. */
  appHash: Uint8Array;
  time: comet.Header["time"];
}

export interface Status {
  nodeInfo: DefaultNodeInfo;
  latest: ChainPosition;
  earliest: ChainPosition;
  catchingUp: boolean;
  validator: { address: Uint8Array; pubKey: PublicKey; votingPower: bigint };
}

export interface NetInfo {
  listening: boolean;
  listeners: string[];
  peers: { nodeInfo: DefaultNodeInfo; isOutbound: boolean; remoteIp: string }[];
}

export interface Broadcast {
  hash: Uint8Array;
  checkTx: abci.ResponseCheckTx;
}

export interface BroadcastCommit extends Broadcast {
  /** Absent when CheckTx refused the transaction. */
  committed?: { height: bigint; result: abci.ExecTxResult };
}

export interface Unconfirmed {
  txs: Uint8Array[];
  total: number;
  totalBytes: number;
}

export interface IdentifiedBlock {
  blockId: comet.BlockID;
  block: comet.Block;
}

export interface IndexedTx {
  hash: Uint8Array;
  height: bigint;
  /** The position in its block. */
  index: number;
  tx: Uint8Array;
  result: abci.ExecTxResult;
  /** Against the header's data hash, when asked for. */
  proof?: comet.TxProof;
}

export interface SearchOptions {
  /** Counts from 1. */
  page?: number;
  /** 30 by default, and at most 100. */
  perPage?: number;
  order?: "asc" | "desc";
}

export interface Page<Item> {
  items: Item[];
  /** Of all pages. */
  total: number;
}

/** `type` is the value of `tm.event` in a query. */
export type EventData =
  | ({ type: "NewBlock"; results: abci.ResponseFinalizeBlock } & IdentifiedBlock)
  | { type: "NewBlockHeader"; header: comet.Header }
  | { type: "NewBlockEvents"; height: bigint; events: abci.Event[]; numTxs: number }
  | ({ type: "Tx" } & IndexedTx)
  | { type: "ValidatorSetUpdates"; validators: comet.Validator[] };

/** Every value of each `type.key`, in order. */
export type EventTags = ReadonlyMap<string, readonly string[]>;

/** The engine keeps no queue: a subscriber that cannot keep up bounds its own, or unsubscribes. */
export interface Subscriber {
  onEvent(data: EventData, tags: EventTags): void;
  /** The engine ended the subscription. */
  onEnd?(reason: Error): void;
}
