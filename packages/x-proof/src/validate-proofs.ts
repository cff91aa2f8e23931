import {
  type Context,
  decode,
  isFatal,
  messageOf,
  referenceHalts,
  typeUrl,
  type WarmUpTask,
} from "@satchel-chain/core";
import { PubKeySchema as Ed25519KeySchema } from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import { LegacyAminoPubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.multisig";
import { PubKeySchema as Secp256k1KeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { PubKeySchema as Secp256r1KeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256r1";
import { ringPublicKeys } from "@satchel-chain/x-application/rules";
import type { SessionHeader } from "@satchel-chain/x-session/types";
import { sessionEndHeight } from "@satchel-chain/x-shared/rules";
import * as errors from "./errors.js";
import { type Claim, ClaimProofStatus, EventProofValidityCheckedSchema, type Proof } from "./gen/index.js";
import { present } from "./msgs/common.js";
import type { ProofPorts } from "./ports.js";
import { idOf, remove, save } from "./records.js";
import { type AccountKey, checkProof, isSignedByRing, type ProofFacts } from "./rules/check-proof.js";
import { proofPath } from "./rules/proof-requirement.js";
import { seedBlockHash } from "./session-facts.js";
import { claims, proofs } from "./state.js";

const KEY_TYPES = [
  ["secp256k1", Secp256k1KeySchema],
  ["secp256r1", Secp256r1KeySchema],
  ["ed25519", Ed25519KeySchema],
] as const;

function accountKey(ctx: Context, address: string, { auth }: ProofPorts): AccountKey {
  const packed = auth.getPubKey(ctx, address);
  for (const [curve, schema] of KEY_TYPES) {
    if (packed?.typeUrl === typeUrl(schema)) return { curve, bytes: decode(schema, packed.value).key };
  }
  throw errors.publicKeyNotFound(`${address} has no single key on the chain`);
}

function ringKeys(ctx: Context, header: SessionHeader, ports: ProofPorts): Uint8Array[] {
  const application = ports.application.getApplication(ctx, header.applicationAddress);
  if (!application) throw errors.applicationNotFound(header.applicationAddress);
  // By the live session length, as in pocketd, although the session may have had another.
  const end = sessionEndHeight(ports.shared.getParams(ctx), header.sessionEndBlockHeight);
  return ringPublicKeys(application, end, (address) => {
    const { curve, bytes } = accountKey(ctx, address, ports);
    if (curve !== "secp256k1") throw errors.publicKeyNotFound(`${address} has no secp256k1 key for the ring`);
    return bytes;
  });
}

function factsOf(ctx: Context, proof: Proof, claim: Claim, ports: ProofPorts): ProofFacts {
  const { sessionId, sessionEndBlockHeight } = present(proof.sessionHeader);
  return {
    proof: proof.closestMerkleProof,
    rootHash: claim.rootHash,
    path: proofPath(seedBlockHash(ctx, sessionEndBlockHeight, ports), sessionId),
    ringKeys: ringKeys(ctx, present(claim.sessionHeader), ports),
    supplierKey: accountKey(ctx, proof.supplierOperatorAddress, ports),
  };
}

/** pocketd checks the request's signature, and then panics when it asks a multisig to verify the response's. */
function noteMultisigOperator(ctx: Context, proof: Proof, claim: Claim, ports: ProofPorts): void {
  const operator = proof.supplierOperatorAddress;
  if (ports.auth.getPubKey(ctx, operator)?.typeUrl !== typeUrl(LegacyAminoPubKeySchema)) return;
  if (!isSignedByRing(proof.closestMerkleProof, ringKeys(ctx, present(claim.sessionHeader), ports))) return;
  referenceHalts(ctx, `the operator ${operator}, who submitted a proof, is a multisig`);
}

function problemOf(ctx: Context, proof: Proof, claim: Claim, ports: ProofPorts): string | undefined {
  try {
    noteMultisigOperator(ctx, proof, claim, ports);
    const facts = factsOf(ctx, proof, claim, ports);
    return ports.settings.prechecker?.foundValid(facts) ? undefined : checkProof(facts);
  } catch (error) {
    if (isFatal(error)) throw error;
    return messageOf(error);
  }
}

/** Gives the prechecker a head start on a proof, with the facts as they stand now. */
export function precheck(ctx: Context, proof: Proof, ports: ProofPorts): void {
  const { prechecker } = ports.settings;
  const claim = prechecker && claims.byId.get(ctx, idOf(proof));
  if (claim) prechecker.begin(factsOf(ctx, proof, claim, ports));
}

/** A thread takes longer to start than to check a hundred proofs, so it starts before they are due. */
export function* warmUpPrechecker(ctx: Context, { settings: { prechecker } }: ProofPorts): Generator<WarmUpTask> {
  if (prechecker?.prepare && claims.byId.first(ctx)) yield () => prechecker.prepare?.();
}

/** Judges the block's proofs, writes each verdict on its claim, and drops the proof. */
export function validateProofs(ctx: Context, ports: ProofPorts): void {
  for (const [id, proof] of [...proofs.byId.entries(ctx)]) {
    const claim = claims.byId.get(ctx, id);
    // Only a genesis file can hold a proof without a claim, and pocketd keeps it.
    if (!claim) continue;
    const problem = problemOf(ctx, proof, claim, ports);
    const status = problem === undefined ? ClaimProofStatus.VALIDATED : ClaimProofStatus.INVALID;
    save(ctx, claims, { ...claim, proofValidationStatus: status });
    remove(ctx, proofs, proof);
    ctx.emit(EventProofValidityCheckedSchema, {
      blockHeight: ctx.height,
      failureReason: problem,
      serviceId: claim.sessionHeader?.serviceId,
      applicationAddress: claim.sessionHeader?.applicationAddress,
      sessionEndBlockHeight: claim.sessionHeader?.sessionEndBlockHeight,
      claimProofStatusInt: status,
      supplierOperatorAddress: claim.supplierOperatorAddress,
    });
  }
}
