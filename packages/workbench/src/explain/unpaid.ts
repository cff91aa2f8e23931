import { type Client, isNotFound, isQueryError } from "@satchel-chain/client";
import { amountOf } from "@satchel-chain/core";
import { Query as Applications } from "@satchel-chain/x-application/types";
import { EventProofValidityCheckedSchema, type Params as ProofParams } from "@satchel-chain/x-proof/types";
import { Query as Suppliers } from "@satchel-chain/x-supplier/types";
import * as tokenomics from "@satchel-chain/x-tokenomics/types";
import { upoktIn } from "../format.js";
import { type ClaimName, type ExplanationStep, isSameClaim, type Story } from "./explanation.js";
import { blocksOf, type Session } from "./session.js";
import { proofParamsAt, worthIn, worthSteps } from "./worth.js";

const MAX_BLOCKS_SEARCHED = 200n;

export function whyProofIsNeeded({ money }: Session, upokt: bigint, params: ProofParams | undefined): string {
  if (!params) return "It needed a proof.";
  const threshold = amountOf(params.proofRequirementThreshold);
  return upokt >= threshold
    ? `A proof is required from ${money(threshold)}.`
    : `It was drawn for a proof, with a chance of ${params.proofRequestProbability}.`;
}

async function invalidProofText(session: Session, claim: ClaimName): Promise<string> {
  const [open, close] = session.proofWindow;
  for (let height = close; height >= open && close - height < MAX_BLOCKS_SEARCHED; height--) {
    const verdicts = await session.events(EventProofValidityCheckedSchema, height);
    const verdict = verdicts.find((each) => isSameClaim(each, claim));
    if (verdict) return `The proof in block ${height} was invalid: ${verdict.failureReason}`;
  }
  return "Its proof was invalid.";
}

export async function expiredStory(session: Session, event: tokenomics.EventClaimExpired): Promise<Story> {
  const { money } = session;
  const worth = worthIn(event);
  const [atDraw, atSettlement, slashes] = await Promise.all([
    proofParamsAt(session, session.proofWindow[0] - 1n),
    proofParamsAt(session, session.settlement),
    session.events(tokenomics.EventSupplierSlashedSchema),
  ]);
  const isInvalid = event.expirationReason === tokenomics.ClaimExpirationReason.PROOF_INVALID;
  const fault = isInvalid
    ? await invalidProofText(session, event)
    : `None arrived in ${blocksOf(session.proofWindow)}.`;
  const proof = { title: "Proof", text: `${whyProofIsNeeded(session, worth.upokt, atSettlement)} ${fault}` };
  const steps: ExplanationStep[] = [...worthSteps(session, worth), proof];
  const advice = [
    isInvalid
      ? "Check that the RelayMiner signs with the operator's key, and that its stored relays did not change after the claim."
      : "Check that the RelayMiner was running in the proof window with its stored relays, and that the operator could pay the proof fee.",
  ];

  const rule = (params: ProofParams): string =>
    `${params.proofRequestProbability} ${amountOf(params.proofRequirementThreshold)}`;
  if (atDraw && atSettlement && rule(atDraw) !== rule(atSettlement)) {
    const text =
      "The proof threshold or probability changed during the proof window, perhaps after the supplier had decided.";
    steps.push({ title: "Parameter change", text });
    advice.push("Tell the DAO: its parameter change may be what made this claim expire.");
  }
  const slash = slashes.find((each) => isSameClaim(each, event));
  const penalty = upoktIn(slash?.proofMissingPenalty ?? "");
  if (slash) {
    const text = `${money(penalty)} is burned from the supplier's stake, which leaves ${money(upoktIn(slash.supplierStakeAfterSlash))}.`;
    steps.push({ title: "Penalty", text, upokt: String(penalty) });
  }
  const summary = `Expired, as its proof was ${isInvalid ? "invalid" : "missing"}: ${money(worth.upokt)} goes unpaid, and the penalty is ${money(penalty)}.`;
  return { outcome: "expired", summary, steps, payments: [], advice };
}

/** Nodes word their reasons differently, so the cause is sought in the state. */
async function discardAdvice(client: Client, claim: ClaimName, height: bigint): Promise<string> {
  const orGone = <T>(asked: Promise<T>): Promise<T | "gone" | undefined> =>
    asked.catch((error) => {
      if (!isQueryError(error)) throw error;
      return isNotFound(error) ? "gone" : undefined;
    });
  const [application, supplier] = await Promise.all([
    orGone(client.query(Applications).application({ address: claim.applicationAddress }, { height })),
    orGone(client.query(Suppliers).supplier({ operatorAddress: claim.supplierOperatorAddress }, { height })),
  ]);
  if (application === "gone")
    return "The application was gone by the settlement. Avoid serving one that is unbonding or being transferred.";
  if (supplier === "gone")
    return "The supplier was gone by the settlement. Let claims settle before its stake is returned.";
  if (supplier?.supplier?.services.every(({ serviceId }) => serviceId !== claim.serviceId)) {
    return "The supplier no longer offered the service. Stop serving it, and drop it or unstake only once its claims have settled.";
  }
  return "A discarded claim cannot be sent again. If the reason recurs, report it to the DAO.";
}

export async function discardedStory(session: Session, event: tokenomics.EventClaimDiscarded): Promise<Story> {
  return {
    outcome: "discarded",
    summary: "Discarded: it pays nothing, and there is no penalty.",
    steps: [{ title: "Reason", text: `The chain could not settle it: ${event.error}` }],
    payments: [],
    advice: [await discardAdvice(session.client, event, session.settlement)],
  };
}
