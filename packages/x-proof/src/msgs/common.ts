// What the messages for claims and for proofs have in common.

import { type ChainBasics, type Context, type Init, mapError, wording } from "@satchel-chain/core";
import { validateSessionHeader } from "@satchel-chain/x-session/rules";
import type { SessionHeader } from "@satchel-chain/x-session/types";
import { UPOKT } from "@satchel-chain/x-shared/rules";
import { invalidSessionHeader, outsideClaimWindow, outsideProofWindow } from "../errors.js";
import type { EventClaimCreated } from "../gen/index.js";
import type { ClaimWorth } from "../rules/claim-worth.js";
import { proofWords } from "../wording.js";

export function present(header: SessionHeader | undefined): SessionHeader {
  if (!header) throw invalidSessionHeader("it is missing");
  return header;
}

export function requireValidHeader(header: SessionHeader | undefined, { addresses }: ChainBasics): void {
  const named = present(header);
  mapError(
    () => validateSessionHeader(named, addresses),
    (error) => invalidSessionHeader(error.message),
  );
}

export function requireWindow(ctx: Context, open: bigint, close: bigint, kind: "claim" | "proof"): void {
  if (ctx.height >= open && ctx.height <= close) return;
  const refuse = kind === "claim" ? outsideClaimWindow : outsideProofWindow;
  const words = proofWords.outsideWindow(kind, ctx.height, open, close);
  throw wording.attach(refuse(`height ${ctx.height} is not from ${open} to ${close}`), words);
}

/** The fields of the four events that tell of a new or replaced claim or proof. */
export function worthEvent(
  header: SessionHeader,
  supplierOperatorAddress: string,
  worth: ClaimWorth,
): Omit<Init<EventClaimCreated>, "$typeName"> {
  return {
    numRelays: worth.numRelays,
    numClaimedComputeUnits: worth.computeUnits,
    numEstimatedRelays: worth.estimatedRelays,
    numEstimatedComputeUnits: worth.estimatedComputeUnits,
    claimedUpokt: `${worth.upokt}${UPOKT}`,
    serviceId: header.serviceId,
    applicationAddress: header.applicationAddress,
    sessionEndBlockHeight: header.sessionEndBlockHeight,
    supplierOperatorAddress,
  };
}
