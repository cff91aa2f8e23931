import { BinaryReader, BinaryWriter } from "@bufbuild/protobuf/wire";
import { decode, encode } from "@satchel-chain/core";
import { type ExtendedCommitInfo, ExtendedCommitInfoSchema } from "@satchel-chain/core/types/tendermint.abci";
import { concatBytes, equalBytes, utf8ToBytes } from "@satchel-chain/crypto";

/** Of one vote, for all modules together. */
export const MAX_EXTENSION_BYTES = 16_384;

/** No protobuf message starts with a zero, so no transaction can pass for a record. The last byte is the format. */
const RECORD_MARK = utf8ToBytes("\0votes\x01");

/** A vote's extension: each module's name and data, both with their lengths. */
export function encodeParts(parts: ReadonlyMap<string, Uint8Array>): Uint8Array {
  const writer = new BinaryWriter();
  for (const [name, data] of parts) writer.string(name).bytes(data);
  return writer.finish();
}

/** Nothing if it is too long or malformed. */
export function decodeParts(extension: Uint8Array): Map<string, Uint8Array> | undefined {
  if (extension.length > MAX_EXTENSION_BYTES) return undefined;
  const parts = new Map<string, Uint8Array>();
  try {
    for (const reader = new BinaryReader(extension); reader.pos < reader.len; ) {
      parts.set(reader.string(), reader.bytes().slice());
    }
  } catch {
    return undefined;
  }
  return equalBytes(encodeParts(parts), extension) ? parts : undefined;
}

/** The first entry of a block's transactions: the votes for the block before it, as its proposer got them. */
export function encodeRecord(commit: ExtendedCommitInfo | undefined): Uint8Array {
  // CometBFT does not verify a vote that comes after the decision, so one may be of any size.
  const votes = commit?.votes.map((vote) =>
    decodeParts(vote.voteExtension) ? vote : { validator: vote.validator, blockIdFlag: vote.blockIdFlag },
  );
  return concatBytes(RECORD_MARK, encode(ExtendedCommitInfoSchema, { round: commit?.round, votes }));
}

export function decodeRecord(tx: Uint8Array | undefined): ExtendedCommitInfo | undefined {
  if (!tx || !equalBytes(tx.subarray(0, RECORD_MARK.length), RECORD_MARK)) return undefined;
  try {
    return decode(ExtendedCommitInfoSchema, tx.subarray(RECORD_MARK.length));
  } catch {
    return undefined;
  }
}
