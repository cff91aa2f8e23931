// Blocks and their parts in CometBFT's JSON: 64-bit integers as strings, hashes in hex, other bytes in base64.
import type * as comet from "@satchel-chain/core/types/tendermint.types";
import { toBase64 } from "@satchel-chain/crypto";
import { hashToJson, type IdentifiedBlock, publicKeyToJson, timeToJson } from "@satchel-chain/engine";

const NOTHING = new Uint8Array();

/** Go writes an empty slice of bytes as null. */
export function bytesToJson(bytes: Uint8Array): string | null {
  return bytes.length > 0 ? toBase64(bytes) : null;
}

export function blockIdToJson(id: comet.BlockID | undefined): object {
  const parts = id?.partSetHeader;
  return {
    hash: hashToJson(id?.hash ?? NOTHING),
    parts: { total: parts?.total ?? 0, hash: hashToJson(parts?.hash ?? NOTHING) },
  };
}

export function headerToJson(header: comet.Header | undefined): object | null {
  if (!header) return null;
  return {
    version: { block: header.version?.block, app: header.version?.app || undefined },
    chain_id: header.chainId,
    height: header.height,
    time: timeToJson(header.time),
    last_block_id: blockIdToJson(header.lastBlockId),
    last_commit_hash: hashToJson(header.lastCommitHash),
    data_hash: hashToJson(header.dataHash),
    validators_hash: hashToJson(header.validatorsHash),
    next_validators_hash: hashToJson(header.nextValidatorsHash),
    consensus_hash: hashToJson(header.consensusHash),
    app_hash: hashToJson(header.appHash),
    last_results_hash: hashToJson(header.lastResultsHash),
    evidence_hash: hashToJson(header.evidenceHash),
    proposer_address: hashToJson(header.proposerAddress),
  };
}

function commitToJson(commit: comet.Commit | undefined): object | null {
  if (!commit) return null;
  return {
    height: commit.height,
    round: commit.round,
    block_id: blockIdToJson(commit.blockId),
    signatures: commit.signatures.map(({ blockIdFlag, validatorAddress, timestamp, signature }) => ({
      block_id_flag: blockIdFlag,
      validator_address: hashToJson(validatorAddress),
      timestamp: timeToJson(timestamp),
      signature: bytesToJson(signature),
    })),
  };
}

export function signedHeaderToJson(signed: Partial<Pick<comet.SignedHeader, "header" | "commit">> = {}): object {
  return { header: headerToJson(signed.header), commit: commitToJson(signed.commit) };
}

export function validatorToJson({ address, pubKey, votingPower, proposerPriority }: comet.Validator): object {
  return {
    address: hashToJson(address),
    pub_key: publicKeyToJson(pubKey),
    voting_power: votingPower,
    proposer_priority: proposerPriority,
  };
}

function voteToJson(vote: comet.Vote | undefined): object | null {
  if (!vote) return null;
  return {
    type: vote.type,
    height: vote.height,
    round: vote.round,
    block_id: blockIdToJson(vote.blockId),
    timestamp: timeToJson(vote.timestamp),
    validator_address: hashToJson(vote.validatorAddress),
    validator_index: vote.validatorIndex,
    signature: bytesToJson(vote.signature),
    extension: bytesToJson(vote.extension),
    extension_signature: bytesToJson(vote.extensionSignature),
  };
}

function evidenceToJson({ sum }: comet.Evidence): object | null {
  if (sum.case === undefined) return null;
  const common = { TotalVotingPower: sum.value.totalVotingPower, Timestamp: timeToJson(sum.value.timestamp) };
  if (sum.case === "duplicateVoteEvidence") {
    const { voteA, voteB, validatorPower } = sum.value;
    const value = { vote_a: voteToJson(voteA), vote_b: voteToJson(voteB), ValidatorPower: validatorPower, ...common };
    return { type: "tendermint/DuplicateVoteEvidence", value };
  }
  const { conflictingBlock, commonHeight, byzantineValidators } = sum.value;
  const { validators = [], proposer } = conflictingBlock?.validatorSet ?? {};
  const value = {
    ConflictingBlock: {
      signed_header: signedHeaderToJson(conflictingBlock?.signedHeader),
      validator_set: {
        validators: validators.map(validatorToJson),
        proposer: proposer ? validatorToJson(proposer) : null,
      },
    },
    CommonHeight: commonHeight,
    ByzantineValidators: byzantineValidators.map(validatorToJson),
    ...common,
  };
  return { type: "tendermint/LightClientAttackEvidence", value };
}

export function blockToJson(found: IdentifiedBlock | undefined): object {
  if (!found) return { block_id: blockIdToJson(undefined), block: null };
  const { header, data, evidence, lastCommit } = found.block;
  return {
    block_id: blockIdToJson(found.blockId),
    block: {
      header: headerToJson(header),
      data: { txs: data?.txs.map((tx) => toBase64(tx)) ?? [] },
      evidence: { evidence: evidence?.evidence.map(evidenceToJson) ?? [] },
      last_commit: commitToJson(lastCommit),
    },
  };
}

export function blockMetaToJson({ blockId, blockSize, header, numTxs }: comet.BlockMeta): object {
  return { block_id: blockIdToJson(blockId), block_size: blockSize, header: headerToJson(header), num_txs: numTxs };
}
