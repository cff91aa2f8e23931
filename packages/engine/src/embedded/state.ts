import type { Timestamp } from "@bufbuild/protobuf/wkt";
import type { ResponseFinalizeBlock, ResponseInitChain } from "@satchel-chain/core/types/tendermint.abci";
import type * as comet from "@satchel-chain/core/types/tendermint.types";
import { resultsHash } from "../comet/hashes.js";
import { EMPTY_ROOT } from "../comet/merkle.js";
import { updateParams } from "../comet/params.js";
import { updateValidators } from "../comet/validators.js";
import { type Genesis, initChainRequest } from "../files/genesis.js";
import type { BlockStore, SealedBlock, Succession } from "../storage/block-store.js";

/** All that the next block follows from. */
export interface ChainState extends Succession {
  chainId: string;
  /** Of the last block, or one below the initial height. */
  height: bigint;
  /** Of the last block, or of the genesis. */
  time: Timestamp | undefined;
  appHash: Uint8Array;
  resultsHash: Uint8Array;
  lastCommit: comet.ExtendedCommit | undefined;
  lastValidators: comet.Validator[];
  validators: comet.Validator[];
}

const keyTypes = (params: comet.ConsensusParams): string[] => params.validator?.pubKeyTypes ?? [];

export function genesisState(genesis: Genesis, response: ResponseInitChain): ChainState {
  const params = updateParams(genesis.consensusParams, response.consensusParams, 0n);
  const chosen = response.validators.length > 0 ? response.validators : initChainRequest(genesis).validators;
  if (chosen.length === 0) throw new Error("the chain has no validator: neither the genesis nor InitChain gives one");
  const validators = updateValidators([], chosen, keyTypes(params));
  return {
    chainId: genesis.chainId,
    height: genesis.initialHeight - 1n,
    time: genesis.time,
    appHash: response.appHash.length > 0 ? response.appHash : genesis.appHash,
    resultsHash: EMPTY_ROOT,
    lastCommit: undefined,
    lastValidators: [],
    validators,
    nextValidators: validators,
    params,
  };
}

export function storedState(store: BlockStore, height: bigint): ChainState {
  const { chainId, time } = store.header(height);
  const { appHash, txResults } = store.results(height);
  return {
    chainId,
    height,
    time,
    appHash,
    resultsHash: resultsHash(txResults),
    lastCommit: store.commit(height),
    lastValidators: store.validators(height),
    validators: store.validators(height + 1n),
    nextValidators: store.validators(height + 2n),
    params: store.params(height + 1n),
  };
}

/** Throws when the application's response is one that CometBFT would halt on. */
export function stateAfter(
  before: Succession & { validators: comet.Validator[] },
  { header, commit, txs }: SealedBlock,
  results: ResponseFinalizeBlock,
): ChainState {
  if (results.txResults.length !== txs.length) {
    throw new Error(`the application gave ${results.txResults.length} results for ${txs.length} transactions`);
  }
  return {
    chainId: header.chainId,
    height: header.height,
    time: header.time,
    appHash: results.appHash,
    resultsHash: resultsHash(results.txResults),
    lastCommit: commit,
    lastValidators: before.validators,
    validators: before.nextValidators,
    nextValidators: updateValidators(before.nextValidators, results.validatorUpdates, keyTypes(before.params)),
    params: updateParams(before.params, results.consensusParamUpdates, header.height),
  };
}
