// What the chain knows of the session that a claim or a proof names.

import { type Context, wording } from "@satchel-chain/core";
import type { SessionHeader } from "@satchel-chain/x-session/types";
import type { Params as SharedParams } from "@satchel-chain/x-shared/types";
import * as errors from "./errors.js";
import type { ProofPorts } from "./ports.js";
import { type ClaimWorth, claimWorth } from "./rules/claim-worth.js";
import { proofSeedHeight } from "./rules/proof-requirement.js";
import { proofWords } from "./wording.js";

/** The chain's own header for the session. Throws unless the ids match and the supplier has a seat. */
export function requireSeat(ctx: Context, named: SessionHeader, supplier: string, ports: ProofPorts): SessionHeader {
  const { applicationAddress, serviceId, sessionStartBlockHeight: blockHeight } = named;
  const { header, suppliers } = ports.session.getSession(ctx, { applicationAddress, serviceId, blockHeight });
  if (header?.sessionId !== named.sessionId) {
    throw wording.attach(
      errors.invalidSessionId(`expected ${header?.sessionId}, got ${JSON.stringify(named.sessionId)}`),
      proofWords.otherSession(header?.sessionId ?? "", named.sessionId),
    );
  }
  if (!suppliers.some(({ operatorAddress }) => operatorAddress === supplier)) {
    throw wording.attach(
      errors.supplierNotInSession(`${supplier} and session ${named.sessionId}`),
      proofWords.noSeat(supplier, named.sessionId),
    );
  }
  return header;
}

export function targetHashOf(ctx: Context, header: SessionHeader, { service }: ProofPorts): Uint8Array {
  return service.difficultyAt(ctx, header.serviceId, header.sessionStartBlockHeight).targetHash;
}

export function worthOf(ctx: Context, header: SessionHeader, rootHash: Uint8Array, ports: ProofPorts): ClaimWorth {
  const price = ports.shared.paramsAt(ctx, header.sessionStartBlockHeight);
  return claimWorth(rootHash, targetHashOf(ctx, header, ports), price);
}

/** The parameters that a session's windows follow. pocketd reads them for the window, and again for its first height. */
export function windowParams(ctx: Context, sessionEndHeight: bigint, { shared }: ProofPorts): SharedParams {
  shared.paramsAt(ctx, sessionEndHeight);
  return shared.paramsAt(ctx, sessionEndHeight);
}

export function seedBlockHash(ctx: Context, sessionEndHeight: bigint, { session, shared }: ProofPorts): Uint8Array {
  return session.blockHash(ctx, proofSeedHeight(shared.paramsAt(ctx, sessionEndHeight), sessionEndHeight));
}
