import { type Context, type MsgHandler, make, statusError, withStatus, wording } from "@satchel-chain/core";
import { ROOT_LENGTH, rootCount, rootSum } from "@satchel-chain/smt";
import type { SessionHeader } from "@satchel-chain/x-session/types";
import {
  claimWindowCloseHeight,
  earliestClaimCommitHeight,
  requireAccountAddress,
} from "@satchel-chain/x-shared/rules";
import * as errors from "../errors.js";
import {
  ClaimSchema,
  EventClaimCreatedSchema,
  EventClaimUpdatedSchema,
  type MsgCreateClaim,
  type MsgCreateClaimResponse,
} from "../gen/index.js";
import type { ProofPorts } from "../ports.js";
import { idOf, save } from "../records.js";
import { hasComputeUnitsOf } from "../rules/claim-worth.js";
import { requireSeat, windowParams, worthOf } from "../session-facts.js";
import { claims } from "../state.js";
import { proofWords } from "../wording.js";
import { present, requireValidHeader, requireWindow, worthEvent } from "./common.js";

/** pocketd never compares the header's end height with the session's: the window follows whatever the claim says. */
function requireClaimWindow(ctx: Context, { sessionEndBlockHeight: end }: SessionHeader, ports: ProofPorts): void {
  const params = windowParams(ctx, end, ports);
  requireWindow(ctx, earliestClaimCommitHeight(params, end), claimWindowCloseHeight(params, end), "claim");
}

function requireComputeUnits(ctx: Context, header: SessionHeader, root: Uint8Array, { service }: ProofPorts): void {
  const perRelay = service.computeUnitsAt(ctx, header.serviceId, header.sessionStartBlockHeight);
  if (perRelay === undefined) throw statusError("NotFound", errors.serviceNotFound(header.serviceId));
  if (hasComputeUnitsOf(root, perRelay)) return;
  const detail = `${rootCount(root)} relays of ${perRelay} compute units are not ${rootSum(root)}`;
  throw statusError(
    "InvalidArgument",
    wording.attach(
      errors.computeUnitsMismatch(detail),
      proofWords.computeUnits(rootSum(root), rootCount(root), perRelay, header.serviceId),
    ),
  );
}

/** Records what a supplier says it served in a session. A second claim replaces the first. */
export const createClaim: MsgHandler<MsgCreateClaim, MsgCreateClaimResponse, ProofPorts> = {
  validate({ supplierOperatorAddress, sessionHeader, rootHash }, chain) {
    requireAccountAddress(chain, supplierOperatorAddress, "supplier", errors.invalidAddress);
    requireValidHeader(sessionHeader, chain);
    if (rootHash.length !== ROOT_LENGTH) throw errors.invalidRootHash(`${rootHash.length} bytes, not ${ROOT_LENGTH}`);
    if (rootCount(rootHash) === 0n) throw errors.invalidRootHash("it counts no relays");
    if (rootSum(rootHash) === 0n) throw errors.invalidRootHash("it counts no compute units");
  },

  handle(ctx, { supplierOperatorAddress, sessionHeader, rootHash }, ports) {
    const header = present(sessionHeader);
    withStatus("InvalidArgument", () => requireSeat(ctx, header, supplierOperatorAddress, ports));
    withStatus("FailedPrecondition", () => requireClaimWindow(ctx, header, ports));
    requireComputeUnits(ctx, header, rootHash, ports);

    const claim = make(ClaimSchema, { supplierOperatorAddress, sessionHeader: header, rootHash });
    const event = claims.byId.get(ctx, idOf(claim)) ? EventClaimUpdatedSchema : EventClaimCreatedSchema;
    save(ctx, claims, claim);
    const worth = withStatus("Internal", () => worthOf(ctx, header, rootHash, ports));
    // Here alone, pocketd reports the claimed compute units as the estimate.
    ctx.emit(
      event,
      worthEvent(header, supplierOperatorAddress, { ...worth, estimatedComputeUnits: worth.computeUnits }),
    );
  },
};
