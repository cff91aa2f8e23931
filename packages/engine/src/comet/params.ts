import { fromDuration, make } from "@satchel-chain/core";
import { type ConsensusParams, ConsensusParamsSchema } from "@satchel-chain/core/types/tendermint.types";

const MAX_BLOCK_BYTES = 104_857_600n;
// The most that each part of a block other than its transactions can take, as CometBFT reckons it.
const FRAMING_BYTES = 11;
const HEADER_BYTES = 626;
const COMMIT_BYTES = 94;
const SIGNATURE_BYTES = 111;

/** CometBFT's defaults. */
export function defaultConsensusParams(): ConsensusParams {
  return make(ConsensusParamsSchema, {
    block: { maxBytes: 22_020_096n, maxGas: -1n },
    evidence: { maxAgeNumBlocks: 100_000n, maxAgeDuration: { seconds: 172_800n }, maxBytes: 1_048_576n },
    validator: { pubKeyTypes: ["ed25519"] },
    version: {},
    abci: {},
  });
}

function maxBlockBytes({ block }: ConsensusParams): bigint {
  return block === undefined || block.maxBytes === -1n ? MAX_BLOCK_BYTES : block.maxBytes;
}

/** The room for transactions in a block. */
export function maxDataBytes(params: ConsensusParams, validators: number): number {
  const overhead = FRAMING_BYTES + HEADER_BYTES + COMMIT_BYTES + SIGNATURE_BYTES * validators;
  return Math.max(0, Number(maxBlockBytes(params)) - overhead);
}

/** The room that a transaction takes: a tag, its length and its bytes. */
export function dataBytes({ length }: Uint8Array): number {
  return 1 + Math.max(1, Math.ceil((32 - Math.clz32(length)) / 7)) + length;
}

export function voteExtensionsEnabled({ abci }: ConsensusParams, height: bigint): boolean {
  const from = abci?.voteExtensionsEnableHeight ?? 0n;
  return from > 0n && from <= height;
}

/** The first field that is out of range, and what it must be. */
export function findInvalidParam(params: ConsensusParams): { path: string; rule: string } | undefined {
  const { block, evidence, validator, abci } = params;
  const within = (value: bigint | undefined, min: bigint, max = 2n ** 63n - 1n): boolean =>
    value !== undefined && value >= min && value <= max;
  const keyTypes = validator?.pubKeyTypes ?? [];
  const rules: [path: string, holds: boolean, rule: string][] = [
    ["block.max_bytes", within(maxBlockBytes(params), 1n, MAX_BLOCK_BYTES), `-1, or from 1 to ${MAX_BLOCK_BYTES}`],
    ["block.max_gas", within(block?.maxGas, -1n), "-1 or more"],
    ["evidence.max_age_num_blocks", within(evidence?.maxAgeNumBlocks, 1n), "above 0"],
    ["evidence.max_age_duration", within(fromDuration(evidence?.maxAgeDuration), 1n), "above 0"],
    ["evidence.max_bytes", within(evidence?.maxBytes, 0n, maxBlockBytes(params)), "from 0 to block.max_bytes"],
    ["abci.vote_extensions_enable_height", within(abci?.voteExtensionsEnableHeight, 0n), "0 or more"],
    [
      "validator.pub_key_types",
      keyTypes.length > 0 && keyTypes.every((type) => type === "ed25519" || type === "secp256k1"),
      "a list of ed25519, secp256k1 or both",
    ],
  ];
  const broken = rules.find(([, holds]) => !holds);
  return broken && { path: broken[0], rule: `must be ${broken[2]}` };
}

/** Each section that the block at `height` gives replaces the current one. Throws where CometBFT would halt. */
export function updateParams(
  current: ConsensusParams,
  update: ConsensusParams | undefined,
  height: bigint,
): ConsensusParams {
  if (!update) return current;
  const next = make(ConsensusParamsSchema, {
    block: update.block ?? current.block,
    evidence: update.evidence ?? current.evidence,
    validator: update.validator ?? current.validator,
    version: update.version ?? current.version,
    abci: update.abci ?? current.abci,
  });
  const invalid = findInvalidParam(next);
  if (invalid) throw new Error(`the consensus parameter ${invalid.path} ${invalid.rule}`);
  const moved = next.abci?.voteExtensionsEnableHeight !== current.abci?.voteExtensionsEnableHeight;
  if (moved && (voteExtensionsEnabled(current, height) || voteExtensionsEnabled(next, height))) {
    throw new Error("the height at which vote extensions start can only change from and to a future one");
  }
  return next;
}
