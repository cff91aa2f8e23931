import type { DescField, DescFile, DescMessage, Message } from "@bufbuild/protobuf";
import type { GenMessage } from "@bufbuild/protobuf/codegenv2";
import type { Any } from "@bufbuild/protobuf/wkt";
import type { ChainBasics } from "./chain.js";
import type { CliHints } from "./cli-hints.js";
import type { State } from "./collections/state.js";
import type { Init } from "./collections/stored-value.js";
import type { Context } from "./context.js";
import type { ValidatorUpdate } from "./gen/tendermint.abci.js";
import type { ParamsDescription } from "./params/define-params.js";
import type { MsgService, QueryService } from "./services.js";
import type { Simulation } from "./simulation.js";
import type { Entry as WordingEntry } from "./wording/table.js";

/** The part of a module's package.json by which an incompatible set of modules is refused. */
export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

/** What a chain must supply: the module's ports, without the settings that it brings itself. */
export type Wiring<Ports> = Omit<Ports, "settings">;

// biome-ignore lint/suspicious/noConfusingVoidType: only the module that keeps the validators returns any
export type ValidatorUpdates = readonly ValidatorUpdate[] | void;

export interface Genesis<GenesisState extends Message, Ports = unknown> {
  readonly schema: GenMessage<GenesisState>;
  /** The section of a new chain. */
  initial(): NoInfer<Init<GenesisState>>;
  /** Throws an error that names the field, such as `gateway_list[2].stake: missing`. */
  validate(genesis: GenesisState, chain: ChainBasics): void;
  init(ctx: Context, genesis: GenesisState, ports: Ports): ValidatorUpdates;
  export(ctx: Context, ports: Ports): NoInfer<Init<GenesisState>>;
  /**
   * Makes the section optional. Without it the module is not set up at all, in place of getting its defaults, and an
   * export has the section only if this says so.
   */
  isSetUp?(ctx: Context): boolean;
}

/** Says what is broken, or nothing if all is well. */
export type Invariant<Ports = unknown> = (ctx: Context, ports: Ports) => string | undefined;

/** Reads what will soon be asked for, so that the caches have it. It may throw, and its writes go nowhere. */
export type WarmUpTask = (latest: Context) => unknown;

/** The types that a field of type `Any` takes. A transaction with any other there cannot be decoded. */
export interface PackedField {
  readonly field: DescField;
  readonly types: readonly DescMessage[];
  /** Nobody decodes its contents. They only need known fields, and each Any in them one of the same `types`. */
  readonly isSealed?: boolean | undefined;
  /** Throws for a value that has one of the types, and still cannot be decoded. */
  check?(packed: Any): void;
}

export interface Module<Name extends string = string, Ports = unknown, Keeper = unknown> {
  /** Its key in a genesis file. */
  readonly name: Name;
  readonly manifest: Manifest;
  /** Goes up with each change to its state or its results. */
  readonly consensusVersion: number;
  /** By the version that each one leaves: `1` turns the state of version 1 into that of version 2. */
  readonly migrations?: Readonly<Record<number, (ctx: Context, ports: Ports) => void>>;
  readonly state?: State;
  /** For the few modules that have more than one store. */
  readonly otherStores?: readonly State[];
  readonly params?: ParamsDescription;

  /** The methods that each port must have, which are checked at start-up. */
  readonly ports?: { readonly [Port in keyof Wiring<Ports>]: readonly (keyof Ports[Port] & string)[] };
  /** The module's own options, which its handlers get as `ports.settings`. */
  readonly settings?: Ports extends { readonly settings: infer Settings } ? Settings : undefined;
  /** What it offers to others. The ports are filled after every keeper is made, so modules may need each other. */
  keeper?(ports: Ports): Keeper;

  readonly msgs?: readonly MsgService<Ports>[];
  readonly queries?: readonly QueryService<Ports>[];
  /** Types that its services and genesis do not lead to: events, and what travels inside an `Any`. */
  readonly types?: readonly (DescFile | DescMessage)[];
  /** Several modules may add types to one field. A field that none declares takes every type that the chain knows. */
  readonly packedFields?: readonly PackedField[];
  /** pocketd's texts for its failures, which a failed proposal stores. */
  readonly wording?: readonly WordingEntry[];
  readonly genesis?: Genesis<Message, Ports>;

  /** An error in a block hook halts the chain, so none may come from a user's input. */
  preBlock?(ctx: Context, ports: Ports): void;
  beginBlock?(ctx: Context, ports: Ports): void;
  endBlock?(ctx: Context, ports: Ports): ValidatorUpdates;
  /**
   * Tasks for a node's idle time, a few milliseconds each. It is asked after each commit, and tasks replace any that
   * it gave before. They may never run, so no result may depend on them.
   */
  warmUp?(ctx: Context, ports: Ports): Iterable<WarmUpTask>;
  /** Asked before any module's message runs. */
  allowMessage?(ctx: Context, typeUrl: string, ports: Ports): boolean;
  readonly voteExtensions?: VoteExtensionHooks<Ports>;

  readonly invariants?: Readonly<Record<string, Invariant<Ports>>>;
  readonly cli?: CliHints;
  /** Write it as `() => import("./simulation.js")`, so that only a simulator ever loads that code. */
  simulation?(): Promise<{ readonly simulation: Simulation<Ports> }>;
}

export interface VoteExtension {
  /** The consensus address. */
  readonly validator: Uint8Array;
  readonly power: bigint;
  readonly extension: Uint8Array;
}

/**
 * Lets validators bring outside data, such as a price, into the state: each adds it to its vote for a block, and
 * the next block records what they signed. They run from the consensus parameter `vote_extensions_enable_height`.
 */
export interface VoteExtensionHooks<Ports = unknown> {
  /** This validator's data for the block at `ctx.height`, if it has any. It need not be deterministic. */
  extend(ctx: Context, ports: Ports): Uint8Array | undefined;
  /**
   * Whether a vote for the block at `ctx.height` may count. It must be deterministic, and accept whatever an honest
   * `extend` gives. It runs when the vote arrives, and again before `apply`, over the state after that block.
   */
  verify(ctx: Context, vote: Omit<VoteExtension, "power">, ports: Ports): boolean;
  /** Runs in the next block, before `beginBlock`. `totalPower` counts the validators that gave nothing too. */
  apply(ctx: Context, votes: { extensions: readonly VoteExtension[]; totalPower: bigint }, ports: Ports): void;
}

/** Checks a module's definition, and gives it back. */
export function defineModule<
  const Name extends string,
  Ports = unknown,
  Keeper = undefined,
  Section extends Message = Message,
>(
  module: Omit<Module<Name, Ports, Keeper>, "genesis"> & { readonly genesis?: Genesis<Section, Ports> },
): Module<Name, Ports, Keeper> {
  const { name, consensusVersion } = module;
  if (!/^[a-z][a-z0-9_]*$/.test(name))
    throw new Error(`the module name ${JSON.stringify(name)} is not a lower-case word`);
  if (!Number.isInteger(consensusVersion) || consensusVersion < 1) {
    throw new Error(`${name}: the consensus version must be a whole number from 1`);
  }
  for (const { service, handlers } of [...(module.msgs ?? []), ...(module.queries ?? [])]) {
    const missing = service.methods.find((method) => !handlers[method.localName]);
    if (missing) throw new Error(`${name}: ${service.typeName}/${missing.name} has no handler`);
  }
  return module as Module<Name, Ports, Keeper>;
}
