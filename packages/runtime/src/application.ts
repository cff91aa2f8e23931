import type { JsonObject } from "@bufbuild/protobuf";
import { type AbciApplication, type Context, fromTimestamp, make, toChainError } from "@satchel-chain/core";
import * as abci from "@satchel-chain/core/types/tendermint.abci";
import type { ConsensusParams } from "@satchel-chain/core/types/tendermint.types";
import type { MultiStore } from "@satchel-chain/store";
import { executeBlock } from "./abci/execute-block.js";
import { initChain } from "./abci/init-chain.js";
import { Ledger } from "./abci/ledger.js";
import { selectTxs } from "./abci/proposals.js";
import { query } from "./abci/query.js";
import { toExecResult } from "./abci/results.js";
import { assembleChain, type MachineOptions } from "./chain/assemble.js";
import type { ChainDefinition } from "./chain/definition.js";
import type { ChainDescription } from "./chain/describe.js";

export interface ApplicationOptions extends MachineOptions {
  /** The caller opens it, and closes it. */
  readonly store: MultiStore;
}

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
  const { store } = options;
  const machine = assembleChain(definition, options);
  const ledger = new Ledger(machine, store);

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
    query: (request) => query(machine, ledger, request),

    checkTx({ tx, type }) {
      try {
        const mode = type === abci.CheckTxType.RECHECK ? "recheck" : "check";
        const outcome = machine.txs.run(ledger.mempool().with({ mode }), tx);
        return { ...toExecResult({ ...outcome, events: [] }), $typeName: "tendermint.abci.ResponseCheckTx" };
      } catch (thrown) {
        const { code, codespace, message } = toChainError(thrown);
        return make(abci.ResponseCheckTxSchema, { code, codespace, log: message });
      }
    },
    prepareProposal: ({ txs, maxTxBytes }) =>
      make(abci.ResponsePrepareProposalSchema, { txs: selectTxs(machine, ledger.at("proposal"), txs, maxTxBytes) }),
    processProposal({ txs }) {
      const { ACCEPT, REJECT } = abci.ResponseProcessProposal_ProposalStatus;
      const fits = selectTxs(machine, ledger.at("proposal"), txs).length === txs.length;
      return make(abci.ResponseProcessProposalSchema, { status: fits ? ACCEPT : REJECT });
    },
    extendVote: () => make(abci.ResponseExtendVoteSchema),
    verifyVoteExtension({ voteExtension }) {
      const { ACCEPT, REJECT } = abci.ResponseVerifyVoteExtension_VerifyStatus;
      return make(abci.ResponseVerifyVoteExtensionSchema, { status: voteExtension.length === 0 ? ACCEPT : REJECT });
    },

    async finalizeBlock(request) {
      const ctx = ledger.forBlock({
        height: request.height,
        time: fromTimestamp(request.time),
        hash: request.hash,
        proposer: request.proposerAddress,
        votes: request.decidedLastCommit?.votes ?? [],
        misbehavior: request.misbehavior,
      });
      const response = executeBlock(machine, ctx, request.txs);
      return { ...response, appHash: store.stage(ctx.height, ctx.state.changes()) };
    },
    async commit() {
      await store.commit();
      ledger.reload();
      return make(abci.ResponseCommitSchema);
    },

    listSnapshots: async () => make(abci.ResponseListSnapshotsSchema),
    offerSnapshot: async () =>
      make(abci.ResponseOfferSnapshotSchema, { result: abci.ResponseOfferSnapshot_Result.ABORT }),
    loadSnapshotChunk: async () => make(abci.ResponseLoadSnapshotChunkSchema),
    applySnapshotChunk: async () =>
      make(abci.ResponseApplySnapshotChunkSchema, { result: abci.ResponseApplySnapshotChunk_Result.ABORT }),
  };
}
