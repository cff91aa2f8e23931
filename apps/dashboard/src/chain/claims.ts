import { claimWorth } from "@satchel-chain/x-proof/rules";
import { type Claim, ClaimProofStatus, Query as Proofs } from "@satchel-chain/x-proof/types";
import { Query as Services } from "@satchel-chain/x-service/types";
import type { ClaimKey, ClaimRow, ClaimStage, OpenClaims } from "../views.js";
import { type Chain, remembered } from "./chain.js";
import { mapInBatches, PAGE_SIZE, placePage } from "./lists.js";
import { sessionAt, sharedParamsAt } from "./sessions.js";

const STAGES: Record<ClaimProofStatus, ClaimStage> = {
  [ClaimProofStatus.PENDING_VALIDATION]: "claimed",
  [ClaimProofStatus.VALIDATED]: "proved",
  [ClaimProofStatus.INVALID]: "invalid",
};

const targetAt = remembered(500, async ({ client }, serviceId: string, height: number) => {
  const answer = await client.query(Services).relayMiningDifficultyAtHeight({ serviceId, blockHeight: BigInt(height) });
  return answer.relayMiningDifficulty?.targetHash ?? new Uint8Array();
});

/** Nothing if it cannot be priced. Settlement will discard such a claim, and until then it is listed. */
async function worthOf(chain: Chain, root: Uint8Array, service: string, start: number): Promise<Partial<ClaimRow>> {
  try {
    const worth = claimWorth(root, await targetAt(chain, service, start), await sharedParamsAt(chain, start));
    return { relays: String(worth.estimatedRelays), claimed: String(worth.upokt) };
  } catch {
    return {};
  }
}

function keyOf({ sessionHeader: header, supplierOperatorAddress: supplier }: Claim): ClaimKey {
  if (!header) throw new Error("the node gave a claim without a session");
  const { sessionEndBlockHeight, serviceId: service, applicationAddress: application } = header;
  return { sessionEnd: Number(sessionEndBlockHeight), service, application, supplier };
}

async function rowOf(chain: Chain, claim: Claim): Promise<ClaimRow> {
  const key = keyOf(claim);
  const { blocks, settlement } = await sessionAt(chain, key.sessionEnd);
  const stage = STAGES[claim.proofValidationStatus];
  return { ...key, stage, settlement, ...(await worthOf(chain, claim.rootHash, key.service, blocks[0])) };
}

/** The claims that await settlement, in the chain's order. */
export async function readOpenClaims(chain: Chain, wanted: number): Promise<OpenClaims> {
  const pagination = { offset: BigInt((wanted - 1) * PAGE_SIZE), limit: BigInt(PAGE_SIZE), countTotal: true };
  const answer = await chain.client.query(Proofs).allClaims({ pagination }, { height: chain.status.height });
  const total = Number(answer.pagination?.total ?? 0);
  const { page, pages } = placePage(total, wanted);
  if (page < wanted) return readOpenClaims(chain, page);
  const rows = await mapInBatches(answer.claims, (claim) => rowOf(chain, claim));
  return { height: chain.height, rows, total, page, pages };
}

export async function openClaimsOf(
  chain: Chain,
  sessionEnd: number,
  isWanted: (key: ClaimKey) => boolean,
): Promise<ClaimRow[]> {
  const filter = { case: "sessionEndHeight", value: BigInt(sessionEnd) } as const;
  const at = { height: chain.status.height };
  const claims = await chain.client.all(Proofs.method.allClaims, { filter }, (page) => page.claims, at);
  const wanted = claims.filter((claim) => isWanted(keyOf(claim)));
  return mapInBatches(wanted.slice(0, PAGE_SIZE), (claim) => rowOf(chain, claim));
}
