// For using a module's keeper and its checks with no chain around them.
import { Branch, emptyState } from "@satchel-chain/branch";
import { addressesFor, moduleAddress } from "./addresses.js";
import type { Chain, ChainBasics } from "./chain.js";
import { make, type TypeRegistry } from "./codec/index.js";
import { type BlockInfo, type Context, createContext } from "./context.js";
import { gasMeter } from "./gas.js";
import { ConsensusParamsSchema } from "./gen/tendermint.types.js";
import { silentLogger } from "./logger.js";
import type { Module, Wiring } from "./module.js";

export interface StandaloneOptions {
  /** "pokt" by default. */
  readonly addressPrefix?: string | undefined;
  /** The types that an `Any` may hold. None by default. */
  readonly registry?: TypeRegistry | undefined;
}

/** As many of a module's ports, and of their methods, as the calls that you make will need. */
export type SomePorts<Ports> = { readonly [Port in keyof Wiring<Ports>]?: Partial<Wiring<Ports>[Port]> };

export function chainBasics({ addressPrefix = "pokt", registry }: StandaloneOptions = {}): ChainBasics {
  return { addresses: addressesFor(addressPrefix), registry: registry ?? { getMessage: () => undefined } };
}

const lacking = (what: string) => (): never => {
  throw new Error(what);
};

function standaloneChain(options: StandaloneOptions): Chain {
  const basics = chainBasics(options);
  const needsChain = lacking("messages need a chain to run on: use the testkit's `testModule` or `testChain`");
  let consensusParams = make(ConsensusParamsSchema);
  return {
    ...basics,
    authority: moduleAddress(basics.addresses, "gov"),
    modules: [],
    invariants: [],
    minGasPrices: [],
    caching: false,
    handles: () => false,
    allows: () => true,
    decodeMessage: needsChain,
    signersOf: needsChain,
    validate: needsChain,
    dispatch: needsChain,
    deliverGenesisTx: needsChain,
    migrate: needsChain,
    consensusParams: () => consensusParams,
    setConsensusParams(_, params) {
      consensusParams = params;
    },
  };
}

/** A block over an empty state in memory. It counts gas and collects events, as in a chain. */
export function memoryContext(options: StandaloneOptions & { readonly block?: Partial<BlockInfo> } = {}): Context {
  const nothing = { hash: new Uint8Array(), proposer: new Uint8Array(), votes: [], misbehavior: [] };
  return createContext({
    chain: standaloneChain(options),
    block: { chainId: "standalone", height: 1n, time: 0n, ...nothing, ...options.block },
    mode: "finalize",
    state: new Branch(emptyState),
    gas: gasMeter(),
    events: [],
    logger: silentLogger,
  });
}

/** A module's keeper, made outside a chain. A call that needs a port which was not given says so. */
export function keeperOf<Ports, Keeper>(module: Module<string, Ports, Keeper>, given: SomePorts<Ports> = {}): Keeper {
  if (!module.keeper) throw new Error(`the module ${module.name} has no keeper`);
  const ports: Record<string, unknown> = { ...given, settings: module.settings };
  for (const [port, methods] of Object.entries<readonly string[]>(module.ports ?? {})) {
    const source = (ports[port] ?? {}) as Record<string, ((...args: unknown[]) => unknown) | undefined>;
    const bound = methods.map((name) => [
      name,
      source[name]?.bind(source) ?? lacking(`${module.name}'s keeper was made without ${port}.${name}`),
    ]);
    // Optional methods are not declared, and are found in the source.
    ports[port] = Object.setPrototypeOf(Object.fromEntries(bound), source);
  }
  return module.keeper(ports as Ports);
}
