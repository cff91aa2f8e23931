import { message } from "@satchel-chain/client";
import { encodeClosestProof } from "@satchel-chain/smt";
import { claimWorth, proofPath, proofRequirement } from "@satchel-chain/x-proof/rules";
import { MsgCreateClaimSchema, MsgSubmitProofSchema, ProofRequirementReason } from "@satchel-chain/x-proof/types";
import { MsgAcceptClaimSchema } from "../gen/satchel.dev.v1.js";
import type { DevNode } from "../node.js";
import type { Sender } from "../sender.js";
import { actAs } from "../state-controls.js";
import { pocketKeepers } from "./keepers.js";
import { syntheticRoot, trieOf } from "./relays.js";
import { keyOf, type Tally } from "./serve.js";

export function offerClaim(sender: Sender, tally: Tally): Promise<string> {
  const { sessionHeader, supplier, real, computeUnitsPerRelay } = tally;
  const rootHash = real
    ? trieOf(real.relays, computeUnitsPerRelay).root()
    : syntheticRoot(keyOf(tally), BigInt(tally.mined), computeUnitsPerRelay);
  const claim = message(MsgCreateClaimSchema, { supplierOperatorAddress: supplier, sessionHeader, rootHash });
  return real ? sender.offerSigned(real.operator, [claim]) : sender.offerControl([actAs(supplier, claim)]);
}

/** False also if the claim is not on the chain. */
export function needsProof(node: DevNode, { sessionHeader, supplier }: Tally): boolean {
  const { proof, service, shared } = pocketKeepers(node);
  const ctx = node.app.context();
  const { sessionId, serviceId, sessionStartBlockHeight: start, sessionEndBlockHeight: end } = sessionHeader;
  const claim = proof.getClaim(ctx, sessionId, supplier);
  if (!claim) return false;
  const { targetHash } = service.difficultyAt(ctx, serviceId, start);
  const { upokt } = claimWorth(claim.rootHash, targetHash, shared.paramsAt(ctx, start));
  const reason = proofRequirement(claim, upokt, proof.seedBlockHash(ctx, end), proof.getParams(ctx));
  return reason !== ProofRequirementReason.NOT_REQUIRED;
}

export function offerProof(node: DevNode, sender: Sender, tally: Tally): Promise<string> {
  const { sessionHeader, supplier, real } = tally;
  const { sessionId, sessionEndBlockHeight } = sessionHeader;
  if (!real) return sender.offerControl([message(MsgAcceptClaimSchema, { sender: supplier, sessionId })]);
  const seed = pocketKeepers(node).proof.seedBlockHash(node.app.context(), sessionEndBlockHeight);
  const closest = trieOf(real.relays, tally.computeUnitsPerRelay).proveClosest(proofPath(seed, sessionId));
  const proving = { supplierOperatorAddress: supplier, sessionHeader, proof: encodeClosestProof(closest) };
  return sender.offerSigned(real.operator, [message(MsgSubmitProofSchema, proving)]);
}
