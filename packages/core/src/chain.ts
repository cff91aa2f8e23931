import type { Any } from "@bufbuild/protobuf/wkt";
import type { Addresses } from "./addresses.js";
import type { TypeRegistry } from "./codec/index.js";
import type { ChainEvent, Context } from "./context.js";
import type { DecCoin } from "./gen/cosmos.base.v1beta1.js";
import type { ConsensusParams } from "./gen/tendermint.types.js";
import type { TxMessage } from "./transaction.js";

/** All that a stateless check may know of a chain. */
export interface ChainBasics {
  readonly addresses: Addresses;
  readonly registry: TypeRegistry;
}

export interface ModuleInfo {
  readonly name: string;
  readonly consensusVersion: number;
  readonly packageName: string;
  readonly version: string;
}

export interface InvariantCheck {
  readonly module: string;
  readonly name: string;
  /** Says what is broken, or nothing if the invariant holds. */
  check(ctx: Context): string | undefined;
}

/** What the runtime offers to every module. */
export interface Chain extends ChainBasics {
  /** The account that may change parameters: the governance module's, unless the chain names another. */
  readonly authority: string;
  readonly modules: readonly ModuleInfo[];
  readonly invariants: readonly InvariantCheck[];
  /** This node's own setting, so only CheckTx may use it. */
  readonly minGasPrices: readonly DecCoin[];
  /** False when every cache must be bypassed, to show that none changes a result. */
  readonly caching: boolean;
  /** Modules call `referenceHalts` or `referenceDiffers`, which tell this. */
  readonly onReferenceHalt?: ((reason: string) => void) | undefined;

  /** Whether a module handles messages of this type. */
  handles(typeUrl: string): boolean;
  /** Whether the type decodes as a message. A chain may have a few that no module handles. */
  isMessage?(typeUrl: string): boolean;
  /** Throws if the type is no message, or if the message has a critical field that its handler does not know. */
  decodeMessage(packed: Any): TxMessage;
  /** The same, but such fields are dropped, at any depth. */
  decodeLeniently?(packed: Any): TxMessage;
  /** In their lower-case spelling. Throws on a bad address. */
  signersOf(message: TxMessage): string[];
  /** The message's stateless checks. */
  validate(message: TxMessage): void;
  /** Whether every module lets messages of this type run. A circuit breaker says no. */
  allows(ctx: Context, typeUrl: string): boolean;
  /** Checks and runs a message, without asking who signed it. Its events are returned, not emitted. See also `send`. */
  dispatch(ctx: Context, message: TxMessage): { response: Any; events: ChainEvent[] };
  /** Answers a module's query by its gRPC path, on this context's gas. Nothing if no module has that path. */
  query?(ctx: Context, path: string, request: Uint8Array): Uint8Array | undefined;
  /** Runs a signed transaction of the genesis file. Throws if it fails. */
  deliverGenesisTx(ctx: Context, bytes: Uint8Array): void;

  consensusParams(ctx: Context): ConsensusParams;
  setConsensusParams(ctx: Context, params: ConsensusParams): void;
  /** Brings each module from the given consensus version to its own. One that is not listed starts from its default genesis. */
  migrate(ctx: Context, from: ReadonlyMap<string, number>): void;
}
