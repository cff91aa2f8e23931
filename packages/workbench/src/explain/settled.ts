import { ClaimProofStatus, ProofRequirementReason } from "@satchel-chain/x-proof/types";
import type { EventClaimSettled } from "@satchel-chain/x-tokenomics/types";
import { sum, upoktIn } from "../format.js";
import { budgetStep } from "./budget.js";
import type { ExplanationStep, Story } from "./explanation.js";
import { paymentsOf, totalFrom } from "./payments.js";
import type { Session } from "./session.js";
import { withShares } from "./shares.js";
import { worthIn, worthSteps } from "./worth.js";

function proofText({ proofRequirementInt: requirement, claimProofStatusInt: status }: EventClaimSettled): string {
  if (requirement === ProofRequirementReason.THRESHOLD)
    return "It is worth the proof threshold or more, and its proof was valid.";
  if (requirement === ProofRequirementReason.PROBABILISTIC)
    return "It is below the proof threshold but was drawn for a proof, and its proof was valid.";
  // A verdict changes a claim's hash, so settlement's draw may differ from the one that the supplier saw.
  if (status === ClaimProofStatus.VALIDATED) return "It is below the proof threshold, and a valid proof was sent.";
  if (status === ClaimProofStatus.INVALID) return "Its proof was invalid, but the draw at settlement asked for none.";
  return "It is below the proof threshold and was not drawn, so it needed no proof.";
}

export async function settledStory(session: Session, event: EventClaimSettled): Promise<Story> {
  const { money } = session;
  const worth = worthIn(event);
  const { step, advice } = await budgetStep(session, event);
  const payments = await withShares(session, event, paymentsOf(event));
  const [settled, minted] = [upoktIn(event.settledUpokt), upoktIn(event.mintedUpokt)];
  const inflation = totalFrom(payments, "reimbursement");
  const steps: ExplanationStep[] = [...worthSteps(session, worth), { title: "Proof", text: proofText(event) }, step];
  if (settled > 0n) {
    const text = `${money(settled)} is burned from the application's stake. The mint ratio is ${event.mintRatio}, so ${money(minted)} is minted and paid out.`;
    steps.push({ title: "Burn and mint", text, upokt: String(minted) });
  }
  if (inflation > 0n) {
    const text = `${money(inflation)} is minted on top. As much again goes from the application's stake to the DAO, which may reimburse it.`;
    steps.push({ title: "Inflation", text, upokt: String(inflation) });
  }
  const earned = sum(payments.filter(({ role }) => role === "supplier").map(({ upokt }) => BigInt(upokt)));
  const summary = `Settled ${money(settled)} of ${money(worth.upokt)} claimed; the supplier's shareholders got ${money(earned)}.`;
  return { outcome: "settled", summary, steps, payments, advice };
}
