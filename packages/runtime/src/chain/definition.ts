import type { DescMessage } from "@bufbuild/protobuf";
import type { AnteStep, Context, Module, PackedField, PostStep, Wiring } from "@satchel-chain/core";
import type { PublicKey } from "@satchel-chain/core/types/tendermint.crypto";

interface Named {
  readonly name: string;
}

/** Each module's keeper, by the module's name. */
export type KeepersOf<Modules extends readonly Named[]> = {
  readonly [M in Modules[number] as M["name"]]: M extends Module<string, infer _Ports, infer Keeper> ? Keeper : never;
};

type WiringOf<M> = M extends Module<string, infer Ports, infer _Keeper> ? Wiring<Ports> : never;

/** The ports of each module that has any. */
export type PortsOf<Modules extends readonly Named[]> = {
  readonly [M in Modules[number] as keyof WiringOf<M> extends never ? never : M["name"]]: WiringOf<M>;
};

export type Phase = "genesis" | "preBlock" | "beginBlock" | "endBlock";

export interface LastBlock {
  readonly chainId: string;
  readonly time: bigint;
}

/** What the modules' own state says of the engine. */
export interface Recall<Keepers> {
  /** Of the block at `ctx.height`. It is asked only after a state sync. */
  lastBlock(ctx: Context, keepers: Keepers): LastBlock | undefined;
  validatorKey(ctx: Context, consensusAddress: Uint8Array, keepers: Keepers): PublicKey | undefined;
}

interface Composition<Keepers> {
  readonly name: string;
  readonly version: string;
  /** The bech32 prefix of accounts, such as `pokt`. */
  readonly addressPrefix: string;
  /** The denomination of fees and stakes, for tools to use by default. */
  readonly denom: string;
  /** Who may change parameters. By default it is the account of the module `gov`. */
  readonly authority?: string | undefined;
  /** Modules that a phase does not list run after those that it does, in the order of `modules`. */
  readonly order?: { readonly [P in Phase]?: readonly string[] };
  /** Without it the runtime keeps these facts in a store of its own, which the Cosmos SDK's app hash lacks. */
  readonly recall?: Recall<Keepers> | undefined;
  /** Beside the modules' own: fields whose types come from several modules. */
  readonly packedFields?: readonly PackedField[] | undefined;
  /** Types that decode as messages, though no module handles them. */
  readonly unhandledMessages?: readonly DescMessage[] | undefined;
  ante?(keepers: Keepers): readonly AnteStep[];
  post?(keepers: Keepers): readonly PostStep[];
  /** Runs once, after every module has read its section. */
  afterGenesis?(ctx: Context, keepers: Keepers): void;
  /** Readies a state for a chain that counts its blocks anew. If `spared` names validators, the others are jailed. */
  prepareZeroHeight?(ctx: Context, keepers: Keepers, spared: readonly string[]): void;
}

/** Which modules make a chain, in which order, and how they are joined. It holds no state. */
export interface ChainDefinition<Keepers = unknown> extends Composition<Keepers> {
  readonly modules: readonly Module[];
  ports?(keepers: Keepers): Readonly<Record<string, object | undefined>>;
}

export type ChainInput<Modules extends readonly Named[]> = Composition<KeepersOf<Modules>> & {
  readonly modules: Modules;
  ports(keepers: KeepersOf<Modules>): NoInfer<PortsOf<Modules>>;
};

/** A missing or wrong port is a compile error here, and an error at start-up for JavaScript. */
export function defineChain<const Modules extends readonly Named[]>(
  input: ChainInput<Modules>,
): ChainDefinition<KeepersOf<Modules>> {
  return input as unknown as ChainDefinition<KeepersOf<Modules>>;
}
