import { claimWorth, proofRequirement, proofSeedHeight } from "@satchel-chain/x-proof/rules";
import { type Claim, ClaimProofStatus, ProofRequirementReason } from "@satchel-chain/x-proof/types";
import { Query as Services } from "@satchel-chain/x-service/types";
import type { Story } from "./explanation.js";
import { blocksOf, type Session } from "./session.js";
import { whyProofIsNeeded } from "./unpaid.js";
import { proofParamsAt, worthSteps } from "./worth.js";

async function proofStanding(
  session: Session,
  claim: Claim,
  upokt: bigint,
  latest: bigint,
): Promise<[string, string?]> {
  if (claim.proofValidationStatus === ClaimProofStatus.VALIDATED) return ["Its proof is valid."];
  const send = `Send a valid proof in ${blocksOf(session.proofWindow)}, or the claim expires with a penalty.`;
  if (claim.proofValidationStatus === ClaimProofStatus.INVALID) return ["Its proof is invalid.", send];

  const params = await proofParamsAt(session);
  const seed = proofSeedHeight(session.params, session.end);
  const hash = seed <= latest ? (await session.once("seed", () => session.client.block(seed))).hash : undefined;
  const reason = params && proofRequirement(claim, upokt, hash ?? new Uint8Array(), params);
  const isCertain = reason === ProofRequirementReason.THRESHOLD || params?.proofRequestProbability === 1;
  if (!isCertain && !hash) return [`The hash of block ${seed} will decide whether it needs a proof.`];
  if (reason === ProofRequirementReason.NOT_REQUIRED)
    return ["It is below the proof threshold and was not drawn, so it needs no proof."];
  return [`${whyProofIsNeeded(session, upokt, params)} None has arrived yet.`, send];
}

export async function pendingStory(session: Session, claim: Claim, latest: bigint): Promise<Story> {
  const serviceId = claim.sessionHeader?.serviceId ?? "";
  const { relayMiningDifficulty } = await session.once(`difficulty/${serviceId}`, () =>
    session.client.query(Services).relayMiningDifficultyAtHeight({ serviceId, blockHeight: session.start }),
  );
  const worth = claimWorth(claim.rootHash, relayMiningDifficulty?.targetHash ?? new Uint8Array(), session.params);
  const [text, advice] = await proofStanding(session, claim, worth.upokt, latest);
  return {
    outcome: "pending",
    summary: `Claims ${session.money(worth.upokt)}, and awaits its settlement in block ${session.settlement}.`,
    steps: [...worthSteps(session, worth), { title: "Proof", text }],
    payments: [],
    advice: advice ? [advice] : [],
  };
}
