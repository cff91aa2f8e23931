import type { Any } from "@bufbuild/protobuf/wkt";
import { type Context, defineModule, type Module, msgService, sdkErrors, type Transaction } from "@satchel-chain/core";
import { ClaimProofStatus } from "@satchel-chain/x-proof/types";
import manifest from "../../package.json" with { type: "json" };
import { Msg, type MsgAcceptClaim, type MsgActAs } from "../gen/satchel.dev.v1.js";
import { fund, setBalance } from "./balances.js";
import { DEV, type DevPorts } from "./ports.js";
import { setParams } from "./set-params.js";

export const isControlType = (typeUrl: string): boolean => typeUrl.startsWith("/satchel.dev.v1.");

export const isControl = (tx: Transaction): boolean => tx.messages.every(({ typeUrl }) => isControlType(typeUrl));

function actAs(ctx: Context, msg: MsgActAs, { host }: DevPorts): { responses: Any[] } {
  const sender = ctx.chain.addresses.account.normalize(msg.sender);
  host.keeper("auth").ensureAccount(ctx, sender);
  const responses = msg.messages.map((packed) => {
    const message = ctx.chain.decodeMessage(packed);
    const other = ctx.chain.signersOf(message).find((signer) => signer !== sender);
    if (other) throw sdkErrors.unauthorized(`${packed.typeUrl} is to be signed by ${other}, not by ${sender}`);
    const { response, events } = ctx.chain.dispatch(ctx, message);
    for (const event of events) ctx.events.push(event);
    return response;
  });
  return { responses };
}

function acceptClaim(ctx: Context, { sender, sessionId }: MsgAcceptClaim, { host }: DevPorts): void {
  const claim = host.keeper("proof").getClaim(ctx, sessionId, sender);
  if (!claim) throw sdkErrors.invalidRequest(`${sender} has no claim for the session ${sessionId}`);
  host.keeper("proof").setClaim(ctx, { ...claim, proofValidationStatus: ClaimProofStatus.VALIDATED });
}

export function devModule(): Module<typeof DEV, DevPorts, undefined> {
  return defineModule<typeof DEV, DevPorts>({
    name: DEV,
    manifest,
    consensusVersion: 1,
    ports: { host: ["modules", "keeper", "keeperIfAny"] },
    msgs: [
      msgService(Msg, {
        fund: { handle: fund },
        setBalance: { handle: setBalance },
        actAs: { handle: actAs },
        setParams: { handle: setParams },
        acceptClaim: { handle: acceptClaim },
      }),
    ],
    // Otherwise an ordinary transaction could carry a control: beside its messages, in a grant or in a proposal.
    allowMessage: (ctx, typeUrl) => !isControlType(typeUrl) || (ctx.tx !== undefined && isControl(ctx.tx)),
  });
}
