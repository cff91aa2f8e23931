import type { Any } from "@bufbuild/protobuf/wkt";
import { encode, unpack } from "@satchel-chain/core";
import { sha256 } from "@satchel-chain/crypto";
import { invalidEvidence } from "./errors.js";
import { type Equivocation, EquivocationSchema } from "./gen/index.js";

export const hashOf = (evidence: Equivocation): Uint8Array => sha256(encode(EquivocationSchema, evidence));

/** Throws unless it is an equivocation with all of its fields. */
export function readEquivocation(packed: Any | undefined): Equivocation {
  const evidence = unpack(packed, EquivocationSchema);
  if (!evidence) throw invalidEvidence(`expected an Equivocation, got ${packed?.typeUrl || "nothing"}`);
  if ((evidence.time?.seconds ?? 0n) <= 0n) throw invalidEvidence("time: must be after 1970");
  if (evidence.height < 1n) throw invalidEvidence("height: must be at least 1");
  if (evidence.power < 1n) throw invalidEvidence("power: must be at least 1");
  if (evidence.consensusAddress === "") throw invalidEvidence("consensus_address: missing");
  return evidence;
}
