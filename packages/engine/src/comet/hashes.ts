import { BytesValueSchema, Int64ValueSchema, StringValueSchema, TimestampSchema } from "@bufbuild/protobuf/wkt";
import { encode, make } from "@satchel-chain/core";
import { type ExecTxResult, ExecTxResultSchema } from "@satchel-chain/core/types/tendermint.abci";
import * as comet from "@satchel-chain/core/types/tendermint.types";
import { ConsensusSchema } from "@satchel-chain/core/types/tendermint.version";
import { sha256 } from "@satchel-chain/crypto";
import { merkleRoot } from "./merkle.js";
import { NO_TIME } from "./time.js";

const PART_BYTES = 65_536;

/** What comes before the first block. Go writes the part-set header even when it is empty. */
export const NO_BLOCK: comet.BlockID = make(comet.BlockIDSchema, { partSetHeader: {} });

const wrapped = (value: Uint8Array): Uint8Array => encode(BytesValueSchema, make(BytesValueSchema, { value }));

/** A block's hash: the root over its header's fields, each encoded as a message of its own. */
export function headerHash(header: comet.Header): Uint8Array {
  return merkleRoot([
    encode(ConsensusSchema, header.version ?? make(ConsensusSchema)),
    encode(StringValueSchema, make(StringValueSchema, { value: header.chainId })),
    encode(Int64ValueSchema, make(Int64ValueSchema, { value: header.height })),
    encode(TimestampSchema, header.time ?? NO_TIME),
    encode(comet.BlockIDSchema, header.lastBlockId ?? NO_BLOCK),
    wrapped(header.lastCommitHash),
    wrapped(header.dataHash),
    wrapped(header.validatorsHash),
    wrapped(header.nextValidatorsHash),
    wrapped(header.consensusHash),
    wrapped(header.appHash),
    wrapped(header.lastResultsHash),
    wrapped(header.evidenceHash),
    wrapped(header.proposerAddress),
  ]);
}

export function blockIdOf(header: comet.Header, blockBytes: Uint8Array): comet.BlockID {
  const parts: Uint8Array[] = [];
  for (let at = 0; at < blockBytes.length; at += PART_BYTES) parts.push(blockBytes.subarray(at, at + PART_BYTES));
  return make(comet.BlockIDSchema, {
    hash: headerHash(header),
    partSetHeader: { total: parts.length, hash: merkleRoot(parts) },
  });
}

export function commitHash(commit: comet.Commit): Uint8Array {
  return merkleRoot(commit.signatures.map((signature) => encode(comet.CommitSigSchema, signature)));
}

/** Logs and events may differ between nodes, so they are left out. */
export function resultsHash(results: readonly ExecTxResult[]): Uint8Array {
  return merkleRoot(
    results.map(({ code, data, gasWanted, gasUsed }) =>
      encode(ExecTxResultSchema, make(ExecTxResultSchema, { code, data, gasWanted, gasUsed })),
    ),
  );
}

export function validatorsHash(validators: readonly comet.Validator[]): Uint8Array {
  return merkleRoot(
    validators.map(({ pubKey, votingPower }) =>
      encode(comet.SimpleValidatorSchema, make(comet.SimpleValidatorSchema, { pubKey, votingPower })),
    ),
  );
}

export function consensusHash({ block }: comet.ConsensusParams): Uint8Array {
  const hashed = make(comet.HashedParamsSchema, { blockMaxBytes: block?.maxBytes, blockMaxGas: block?.maxGas });
  return sha256(encode(comet.HashedParamsSchema, hashed));
}
