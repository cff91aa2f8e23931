import type * as abci from "./gen/tendermint.abci.js";

/** ABCI 2.0, the one way in which an engine drives a chain. Calls that change state must not overlap. */
export interface AbciApplication {
  info(): abci.ResponseInfo;
  initChain(request: abci.RequestInitChain): abci.ResponseInitChain;
  query(request: abci.RequestQuery): abci.ResponseQuery;
  checkTx(request: abci.RequestCheckTx): abci.ResponseCheckTx;
  prepareProposal(request: abci.RequestPrepareProposal): abci.ResponsePrepareProposal;
  processProposal(request: abci.RequestProcessProposal): abci.ResponseProcessProposal;
  extendVote(request: abci.RequestExtendVote): abci.ResponseExtendVote;
  verifyVoteExtension(request: abci.RequestVerifyVoteExtension): abci.ResponseVerifyVoteExtension;
  /** Rejects when the chain must stop, as at the height of an upgrade. */
  finalizeBlock(request: abci.RequestFinalizeBlock): Promise<abci.ResponseFinalizeBlock>;
  /** Resolves once the block is durable. */
  commit(): Promise<abci.ResponseCommit>;
  listSnapshots(): Promise<abci.ResponseListSnapshots>;
  offerSnapshot(request: abci.RequestOfferSnapshot): Promise<abci.ResponseOfferSnapshot>;
  loadSnapshotChunk(request: abci.RequestLoadSnapshotChunk): Promise<abci.ResponseLoadSnapshotChunk>;
  applySnapshotChunk(request: abci.RequestApplySnapshotChunk): Promise<abci.ResponseApplySnapshotChunk>;
}
