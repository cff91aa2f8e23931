import type { JsonObject } from "@bufbuild/protobuf";
import {
  type BlockInfo,
  type Chain,
  type Context,
  createContext,
  type DecCoin,
  type GasMeter,
  gasMeter,
  type Logger,
  type Mode,
  make,
  silentLogger,
  type Transaction,
} from "@satchel-chain/core";
import type { ValidatorUpdate } from "@satchel-chain/core/types/tendermint.abci";
import { ConsensusParamsSchema } from "@satchel-chain/core/types/tendermint.types";
import type { Branch } from "@satchel-chain/store/branch";
import { typesTaken } from "../tx/packed-values.js";
import { createTxRunner, type TxRunner } from "../tx/tx-runner.js";
import { checkCompatibility } from "./compatibility.js";
import type { ChainDefinition } from "./definition.js";
import { type ChainDescription, describeChain } from "./describe.js";
import { type AppState, exportGenesis, foreignSections, initGenesis } from "./genesis.js";
import { createMessageRouter } from "./message-router.js";
import { migrate } from "./migrate.js";
import { createQueryRoutes, type QueryRoute } from "./query-router.js";
import { consensusParams, type EngineRecords, engineRecords, hashedStoresOf } from "./state.js";
import { inOrder, type WiredModule, wireModules } from "./wire.js";

export interface MachineOptions {
  readonly logger?: Logger | undefined;
  /** What CheckTx asks of a transaction's fee. */
  readonly minGasPrices?: readonly DecCoin[] | undefined;
  /** The most gas that a simulation may use, 100,000,000 by default. It may have a message for each 20,000. */
  readonly simulationGasLimit?: bigint | undefined;
  /** False bypasses the caches of decoded values, transactions and remembered results. No result may change. */
  readonly caching?: boolean | undefined;
  /** Asked after a state sync, if the state cannot tell the chain's id. */
  readonly chainId?: (() => string) | undefined;
  /** Makes each transaction's gas meter, for tools that trace its charges. */
  readonly meter?: ((limit: bigint, tx: Transaction) => GasMeter) | undefined;
  /** Told whenever a block reaches a point at which pocketd would halt. */
  readonly onReferenceHalt?: ((reason: string) => void) | undefined;
}

/** A chain's rules, joined up and ready to run on any state. It has no state of its own. */
export interface StateMachine<Keepers = unknown> {
  readonly definition: ChainDefinition<Keepers>;
  readonly description: ChainDescription;
  readonly chain: Chain;
  readonly keepers: Keepers;
  readonly modules: readonly WiredModule[];
  readonly queries: ReadonlyMap<string, QueryRoute>;
  readonly txs: TxRunner;
  /** The names of the stores in the app hash, in ascending order. */
  readonly stores: readonly string[];
  readonly engine: EngineRecords;
  context(
    mode: Mode,
    state: Branch,
    block: Pick<BlockInfo, "chainId" | "height" | "time"> & Partial<BlockInfo>,
  ): Context;
  initGenesis(ctx: Context, appState: AppState): readonly ValidatorUpdate[];
  exportGenesis(ctx: Context): JsonObject;
  /** Runs each module's hook in the chain's order, and gives the changes to the validator set. */
  runHooks(ctx: Context, phase: "preBlock" | "beginBlock" | "endBlock"): readonly ValidatorUpdate[];
}

const OUTSIDE_A_BLOCK = { hash: new Uint8Array(), proposer: new Uint8Array(), votes: [], misbehavior: [] };

export function assembleChain<Keepers>(
  definition: ChainDefinition<Keepers>,
  {
    logger = silentLogger,
    minGasPrices = [],
    caching = true,
    chainId,
    meter,
    simulationGasLimit,
    onReferenceHalt,
  }: MachineOptions = {},
): StateMachine<Keepers> {
  checkCompatibility(definition.modules);
  const description = describeChain(definition);
  const { addresses, registry, authority } = description;
  const { modules, keepers } = wireModules(definition, logger);
  const takes = typesTaken([definition, ...definition.modules].flatMap(({ packedFields = [] }) => packedFields));
  const router = createMessageRouter(modules, description, takes, definition.unhandledMessages);
  const { run: _run, anticipate: _anticipate, ...messaging } = router;
  const order = {
    genesis: inOrder(definition, modules, "genesis"),
    preBlock: inOrder(definition, modules, "preBlock"),
    beginBlock: inOrder(definition, modules, "beginBlock"),
    endBlock: inOrder(definition, modules, "endBlock"),
  };
  const steps = { ante: definition.ante?.(keepers) ?? [], post: definition.post?.(keepers) ?? [] };
  const txs = createTxRunner(router, description, {
    ...steps,
    caching,
    meter,
    simulationGasLimit,
  });

  const queries = createQueryRoutes(modules);

  const chain: Chain = {
    ...{ addresses, registry, authority, minGasPrices, caching, onReferenceHalt },
    ...messaging,
    modules: definition.modules.map(({ name, consensusVersion, manifest }) => ({
      name,
      consensusVersion,
      packageName: manifest.name,
      version: manifest.version,
    })),
    invariants: modules.flatMap(({ module, ports }) =>
      Object.entries(module.invariants ?? {}).map(([name, invariant]) => ({
        module: module.name,
        name,
        check: (ctx: Context) => invariant(ctx, ports),
      })),
    ),
    query: (ctx, path, request) => queries.get(path)?.(ctx, request),
    deliverGenesisTx(ctx, bytes) {
      const { error } = txs.run(ctx, bytes);
      if (error) throw error;
    },
    consensusParams: (ctx) => consensusParams.get(ctx) ?? make(ConsensusParamsSchema),
    setConsensusParams: consensusParams.set,
    migrate: (ctx, from) => migrate(ctx, [...new Set([...order.genesis, ...modules])], from),
  };

  return {
    ...{ definition, description, chain, keepers, modules, txs },
    stores: hashedStoresOf(definition),
    engine: engineRecords(definition, keepers, chainId),
    queries,
    context: (mode, state, block) =>
      createContext({
        chain,
        mode,
        state,
        block: { ...OUTSIDE_A_BLOCK, ...block },
        gas: gasMeter(),
        events: [],
        logger,
      }),
    initGenesis(ctx, appState) {
      const sections = foreignSections(definition.modules, appState);
      if (sections.length > 0)
        logger.warn({ sections }, `genesis sections with no module are left out: ${sections.join(", ")}`);
      const present = order.genesis.filter(({ module }) => !module.genesis?.isSetUp || appState[module.name] != null);
      const defaulted = present.flatMap(({ module: { name, genesis } }) =>
        genesis && appState[name] == null ? name : [],
      );
      if (defaulted.length > 0) {
        logger.warn(
          { modules: defaulted },
          `modules without a genesis section get their defaults, unlike in pocketd: ${defaulted.join(", ")}`,
        );
      }
      const validators = initGenesis(ctx, present, appState);
      definition.afterGenesis?.(ctx, keepers);
      return validators;
    },
    exportGenesis: (ctx) => exportGenesis(ctx, modules),
    runHooks(ctx, phase) {
      let validators: readonly ValidatorUpdate[] = [];
      for (const { module, ports, logger } of order[phase]) {
        const updates = module[phase]?.(ctx.with({ logger }), ports);
        if (phase !== "endBlock" || !updates?.length) continue;
        if (validators.length > 0)
          throw new Error(`${module.name} changes the validators, and so did an earlier module`);
        validators = updates;
      }
      return validators;
    },
  };
}
