import {
  amountIn,
  amountOf,
  type Context,
  coinsOf,
  type MsgHandler,
  make,
  messageOf,
  panic,
  sdkErrors,
  statusError,
  withStatus,
  wording,
} from "@satchel-chain/core";
import { compareBytes, sha256 } from "@satchel-chain/crypto";
import type { MalformedProofError } from "@satchel-chain/smt";
import { validateRelayRequest, validateRelayResponse } from "@satchel-chain/x-service/rules";
import type { SessionHeader } from "@satchel-chain/x-session/types";
import {
  earliestProofCommitHeight,
  proofWindowCloseHeight,
  requireAccountAddress,
  UPOKT,
} from "@satchel-chain/x-shared/rules";
import * as errors from "../errors.js";
import {
  type Claim,
  EventProofSubmittedSchema,
  EventProofUpdatedSchema,
  type MsgSubmitProof,
  type MsgSubmitProofResponse,
  ProofRequirementReason,
  ProofSchema,
} from "../gen/index.js";
import { proofParams } from "../params.js";
import type { ProofPorts } from "../ports.js";
import { idFor, idOf, save } from "../records.js";
import { type OpenedProof, openProof } from "../rules/check-proof.js";
import { proofRequirement, reachesThreshold } from "../rules/proof-requirement.js";
import { requireSeat, seedBlockHash, targetHashOf, windowParams, worthOf } from "../session-facts.js";
import { claims, proofs } from "../state.js";
import { precheck } from "../validate-proofs.js";
import { proofWords } from "../wording.js";
import { present, requireValidHeader, requireWindow, worthEvent } from "./common.js";

const HEADER_FIELDS = [
  "applicationAddress",
  "serviceId",
  "sessionStartBlockHeight",
  "sessionEndBlockHeight",
  "sessionId",
] as const;

function requireSameHeader(session: SessionHeader, other: SessionHeader | undefined, owner: string): void {
  const field = HEADER_FIELDS.find((name) => session[name] !== other?.[name]);
  if (!field) return;
  const error = errors.invalidSessionHeader(`the ${owner}'s ${field} is not the session's, ${session[field]}`);
  throw other ? wording.attach(error, proofWords.otherHeader(owner, field, session[field], other[field])) : error;
}

function open(proof: Uint8Array): OpenedProof {
  try {
    return openProof(proof);
  } catch (error) {
    throw ((error as MalformedProofError).goPanics ? panic : errors.invalidProof)(messageOf(error));
  }
}

function requireRelayOfSession(ctx: Context, msg: MsgSubmitProof, session: SessionHeader, ports: ProofPorts): void {
  const { relay, relayBytes } = open(msg.proof);
  const { req: request, res: response } = relay;
  if (!request?.meta || !response?.meta) throw errors.invalidRelay("it lacks a request or a response");
  validateRelayRequest(request, ctx.chain.addresses);
  validateRelayResponse(response, ctx.chain.addresses);
  if (request.meta.supplierOperatorAddress !== msg.supplierOperatorAddress) {
    throw errors.supplierMismatch(JSON.stringify(request.meta.supplierOperatorAddress));
  }
  requireSameHeader(session, request.meta.sessionHeader, "request");
  requireSameHeader(session, response.meta.sessionHeader, "response");

  const hash = sha256(relayBytes);
  const target = targetHashOf(ctx, session, ports);
  if (target.length !== hash.length || compareBytes(hash, target) >= 0) {
    throw errors.invalidRelayDifficulty(`its hash is not below the target of ${session.serviceId}`);
  }
}

/** The checks that are cheap enough for a transaction. Signatures and the Merkle path wait for the block's end. */
function claimOfWellFormedProof(ctx: Context, msg: MsgSubmitProof, ports: ProofPorts): Claim {
  const session = requireSeat(ctx, present(msg.sessionHeader), msg.supplierOperatorAddress, ports);
  const end = session.sessionEndBlockHeight;
  const params = windowParams(ctx, end, ports);
  requireWindow(ctx, earliestProofCommitHeight(params, end), proofWindowCloseHeight(params, end), "proof");
  requireRelayOfSession(ctx, msg, session, ports);

  const id = idFor(session.sessionId, msg.supplierOperatorAddress);
  const claim = claims.byId.get(ctx, id);
  if (!claim)
    throw wording.attach(
      errors.claimNotFound(`${msg.supplierOperatorAddress} and session ${session.sessionId}`),
      proofWords.noClaim(session.sessionId, msg.supplierOperatorAddress),
    );
  requireSameHeader(session, claim.sessionHeader, "claim");
  // For its gas alone: pocketd's handler reads the claim again once these checks have passed.
  return claims.byId.get(ctx, id) ?? claim;
}

/** The operator must have more than the fee, even when the fee is zero. */
function takeFee(ctx: Context, operator: string, { bank }: ProofPorts): void {
  const fee = amountOf(proofParams.get(ctx).proofSubmissionFee);
  const spendable = bank.spendable(ctx, operator);
  const balance = amountIn(spendable, UPOKT);
  if (balance <= fee)
    throw wording.attach(
      errors.notEnoughFunds(`${operator} has ${balance}${UPOKT}, and the fee is ${fee}${UPOKT}`),
      proofWords.poor(spendable.length > 0, balance, fee),
    );
  bank.sendToModule(ctx, operator, "proof", coinsOf(fee, UPOKT));
}

/** The seed is read only for a claim that is too small to need a proof in any case. */
function needsProof(ctx: Context, claim: Claim, ports: ProofPorts): boolean {
  const params = proofParams.get(ctx);
  const header = present(claim.sessionHeader);
  const { upokt } = worthOf(ctx, header, claim.rootHash, ports);
  if (reachesThreshold(upokt, params)) return true;
  const seed = seedBlockHash(ctx, header.sessionEndBlockHeight, ports);
  return proofRequirement(claim, upokt, seed, params) !== ProofRequirementReason.NOT_REQUIRED;
}

/** Hands in the proof for a claim that needs one. It is judged at the end of the block. */
export const submitProof: MsgHandler<MsgSubmitProof, MsgSubmitProofResponse, ProofPorts> = {
  validate({ supplierOperatorAddress, sessionHeader, proof }, chain) {
    requireAccountAddress(chain, supplierOperatorAddress, "supplier", sdkErrors.invalidAddress);
    requireValidHeader(sessionHeader, chain);
    if (proof.length === 0) throw errors.invalidProof("it is empty");
  },

  anticipate(ctx, { supplierOperatorAddress, sessionHeader, proof }, ports) {
    precheck(ctx, make(ProofSchema, { supplierOperatorAddress, sessionHeader, closestMerkleProof: proof }), ports);
  },

  handle(ctx, msg, ports) {
    const { supplierOperatorAddress, sessionHeader, proof } = msg;
    const claim = withStatus("FailedPrecondition", () => claimOfWellFormedProof(ctx, msg, ports));
    withStatus("FailedPrecondition", () => takeFee(ctx, supplierOperatorAddress, ports));
    if (!withStatus("Internal", () => needsProof(ctx, claim, ports))) {
      throw statusError("FailedPrecondition", errors.proofNotRequired());
    }

    // Like the stored proof, the reported worth follows the start height that the message names.
    const worth = withStatus("Internal", () => worthOf(ctx, present(sessionHeader), claim.rootHash, ports));
    const event = proofs.byId.get(ctx, idOf(claim)) ? EventProofUpdatedSchema : EventProofSubmittedSchema;
    save(ctx, proofs, make(ProofSchema, { supplierOperatorAddress, sessionHeader, closestMerkleProof: proof }));
    ctx.emit(event, worthEvent(present(claim.sessionHeader), supplierOperatorAddress, worth));
  },
};
