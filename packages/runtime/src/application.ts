import type { JsonObject } from "@bufbuild/protobuf";
import {
  type AbciApplication,
  type Context,
  fromTimestamp,
  make,
  silentLogger,
  toChainError,
} from "@satchel-chain/core";
import * as abci from "@satchel-chain/core/types/tendermint.abci";
import type { ConsensusParams } from "@satchel-chain/core/types/tendermint.types";
import type { MultiStore } from "@satchel-chain/store";
import { executeBlock } from "./abci/execute-block.js";
import { initChain } from "./abci/init-chain.js";
import { Ledger } from "./abci/ledger.js";
import { isValidProposal, prepareProposal } from "./abci/proposals.js";
import { createQuery } from "./abci/query.js";
import { toCheckResult } from "./abci/results.js";
import { retainHeightOf } from "./abci/retention.js";
import { type SnapshotOptions, serveSnapshots } from "./abci/snapshots.js";
import { stateSync } from "./abci/state-sync.js";
import { WarmUp } from "./abci/warm-up.js";
import { assembleChain, type MachineOptions } from "./chain/assemble.js";
import type { ChainDefinition } from "./chain/definition.js";
import type { ChainDescription } from "./chain/describe.js";
import {
  type BlockListener,
  notifyListeners,
  offerBaseState,
  type StagedBlock,
  subscribe,
} from "./streaming/listeners.js";
import { extendVote, verifyVoteExtension } from "./votes/extensions.js";

export interface ApplicationOptions extends MachineOptions {
  /** The caller opens it, and closes it. */
  readonly store: MultiStore;
  /** Without it, the node neither takes nor serves snapshots. It can still join by state sync. */
  readonly snapshots?: SnapshotOptions | undefined;
  /** Lets the engine delete older blocks, once evidence and snapshots have no use for them. 0 keeps all. */
  readonly minRetainBlocks?: number | undefined;
  /** The most gas that a module's query may use. 0, the default, stands for 500,000,000. */
  readonly queryGasLimit?: bigint | undefined;
  /** Runs the modules' `warmUp` tasks whenever the application is idle. No result changes. */
  readonly warmUp?: boolean | undefined;
  /** What to do with a block at which pocketd halts: go on, which is the default, or fail it before it is committed. */
  readonly referenceHalts?: "continue" | "stop" | undefined;
  readonly listeners?: readonly BlockListener[] | undefined;
}

type ProposalFields = Pick<abci.RequestPrepareProposal, "height" | "time" | "proposerAddress">;

export interface ExportedState {
  readonly chainId: string;
  /** The last block whose effects it holds. */
  readonly height: bigint;
  readonly time: bigint;
  readonly consensusParams: ConsensusParams;
  readonly appState: JsonObject;
}

export interface Application<Keepers = unknown> extends AbciApplication {
  readonly definition: ChainDefinition<Keepers>;
  readonly description: ChainDescription;
  readonly keepers: Keepers;
  /** For reading through the keepers, after the given block or the latest. What is written to it goes nowhere. */
  context(height?: bigint): Context;
  /** With `zeroHeight`, the chain's `prepareZeroHeight` runs first, on a copy. */
  exportState(height?: bigint, zeroHeight?: { readonly spared: readonly string[] }): ExportedState;
  /** Call it after rolling the store back. */
  reload(): void;
}

/** Modules in, an ABCI application out. */
export function createApplication<Keepers>(
  definition: ChainDefinition<Keepers>,
  options: ApplicationOptions,
): Application<Keepers> {
  const { store, listeners = [], logger = silentLogger } = options;
  const halts: string[] = [];
  const onReferenceHalt = (reason: string): void => {
    if (options.referenceHalts === "stop") halts.push(reason);
    options.onReferenceHalt?.(reason);
  };
  const machine = assembleChain(definition, { ...options, onReferenceHalt });
  const ledger = new Ledger(machine, store);
  const query = createQuery(machine, ledger, options.queryGasLimit);
  const snapshots = serveSnapshots(store, options.snapshots, logger);
  const warmUp = options.warmUp ? new WarmUp(machine.modules, () => ledger.at("query")) : undefined;
  const subscriptions = listeners.map((listener) => subscribe(listener, machine));
  let staged: StagedBlock | undefined;
  let hasOfferedBase = false;
  const proposal = ({ height, time, proposerAddress }: ProposalFields): Context =>
    ledger.forProposal({ height, time: fromTimestamp(time), proposer: proposerAddress });

  return {
    definition,
    description: machine.description,
    keepers: machine.keepers,
    context: (height) => ledger.at("query", height),
    reload: () => ledger.reload(),
    exportState(at, zeroHeight) {
      const ctx = ledger.at("query", at);
      if (zeroHeight) definition.prepareZeroHeight?.(ctx, machine.keepers, zeroHeight.spared);
      const { chainId, height, time } = ctx.block;
      return {
        chainId,
        height,
        time,
        consensusParams: ctx.chain.consensusParams(ctx),
        appState: machine.exportGenesis(ctx),
      };
    },

    info() {
      const ctx = store.version > 0n ? ledger.at("query") : undefined;
      return make(abci.ResponseInfoSchema, {
        data: definition.name,
        version: definition.version,
        appVersion: ctx?.chain.consensusParams(ctx).version?.app ?? 0n,
        lastBlockHeight: store.version,
        lastBlockAppHash: ctx ? store.appHash : new Uint8Array(),
      });
    },
    initChain: (request) => initChain(machine, ledger, request),
    query(request) {
      const response = query(request);
      warmUp?.noteCall();
      return response;
    },

    checkTx({ tx, type }) {
      warmUp?.noteCall();
      try {
        const mode = type === abci.CheckTxType.RECHECK ? "recheck" : "check";
        const outcome = machine.txs.run(ledger.mempool().with({ mode }), tx);
        return toCheckResult(outcome);
      } catch (thrown) {
        const { code, codespace, message } = toChainError(thrown);
        return make(abci.ResponseCheckTxSchema, { code, codespace, log: message });
      }
    },
    prepareProposal: (request) =>
      make(abci.ResponsePrepareProposalSchema, { txs: prepareProposal(machine, proposal(request), request) }),
    processProposal(request) {
      const { ACCEPT, REJECT } = abci.ResponseProcessProposal_ProposalStatus;
      const isValid = isValidProposal(machine, proposal(request), request);
      return make(abci.ResponseProcessProposalSchema, { status: isValid ? ACCEPT : REJECT });
    },
    extendVote: (request) =>
      make(abci.ResponseExtendVoteSchema, { voteExtension: extendVote(machine, proposal(request)) }),
    verifyVoteExtension({ height, hash, validatorAddress, voteExtension }) {
      const { ACCEPT, REJECT } = abci.ResponseVerifyVoteExtension_VerifyStatus;
      const ctx = ledger.forProposal({ height, hash });
      const isValid = verifyVoteExtension(machine, ctx, validatorAddress, voteExtension);
      return make(abci.ResponseVerifyVoteExtensionSchema, { status: isValid ? ACCEPT : REJECT });
    },

    async finalizeBlock(request) {
      warmUp?.pause();
      const ctx = ledger.forBlock({
        height: request.height,
        time: fromTimestamp(request.time),
        hash: request.hash,
        proposer: request.proposerAddress,
        votes: request.decidedLastCommit?.votes ?? [],
        misbehavior: request.misbehavior,
        nextValidatorsHash: request.nextValidatorsHash,
      });
      halts.length = 0;
      const response = executeBlock(machine, ctx, request.txs);
      if (halts.length > 0) {
        throw new Error(`stopping at block ${ctx.height} (reference-halts is "stop"): ${halts[0]}`);
      }
      const changes = ctx.state.changes();
      response.appHash = store.stage(ctx.height, changes, machine.stores);
      staged = { request, response, changes };
      return response;
    },
    async commit() {
      if (!staged) throw new Error("Commit came before FinalizeBlock");
      const block = staged;
      staged = undefined;
      const { height } = block.request;
      const retainHeight = retainHeightOf(height, block.response.consensusParamUpdates, options);
      const response = make(abci.ResponseCommitSchema, { retainHeight });
      // Listeners go first: a crash can then repeat a block for them, but never hide one.
      if (!hasOfferedBase) await offerBaseState(subscriptions, store);
      hasOfferedBase = true;
      await notifyListeners(subscriptions, block, response, logger);
      await store.commit();
      ledger.reload();
      snapshots.takeIfDue(height);
      warmUp?.afterCommit();
      return response;
    },

    ...snapshots.abci,
    ...stateSync(ledger, logger),
  };
}
