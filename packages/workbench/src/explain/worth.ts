import type { ClaimWorth } from "@satchel-chain/x-proof/rules";
import { type Params, Query as Proof } from "@satchel-chain/x-proof/types";
import type { EventClaimExpired } from "@satchel-chain/x-tokenomics/types";
import { ifAnswered } from "../chain/node-reader.js";
import { counted, grouped, upoktIn } from "../format.js";
import type { ExplanationStep } from "./explanation.js";
import type { Session } from "./session.js";

export const worthIn = (event: Omit<EventClaimExpired, "$typeName" | "expirationReason">): ClaimWorth => ({
  numRelays: event.numRelays,
  computeUnits: event.numClaimedComputeUnits,
  estimatedRelays: event.numEstimatedRelays,
  estimatedComputeUnits: event.numEstimatedComputeUnits,
  upokt: upoktIn(event.claimedUpokt),
});

/** From the relays in the trie to the claimed amount. */
export function worthSteps({ money, params, start }: Session, worth: ClaimWorth): ExplanationStep[] {
  const { numRelays, computeUnits, estimatedRelays, estimatedComputeUnits, upokt } = worth;
  const ratio = (Number(estimatedComputeUnits) / Number(computeUnits || 1n)).toLocaleString("en-US");
  const difficulty =
    estimatedComputeUnits === computeUnits
      ? "At the service's difficulty, each counts once."
      : `At the service's difficulty, one relay in ${ratio} is kept, so they stand for ${grouped(estimatedRelays)}.`;
  const price = `${money(params.computeUnitsToTokensMultiplier)} for ${counted(params.computeUnitCostGranularity, "compute unit")}`;
  return [
    { title: "Relays", text: `The claim holds ${counted(numRelays, "relay")}. ${difficulty}` },
    {
      title: "Compute units",
      text: `At ${grouped(computeUnits / (numRelays || 1n))} for each relay, that is ${counted(estimatedComputeUnits, "compute unit")}.`,
    },
    {
      title: "Price",
      text: `At the session's start, block ${start}, the price was ${price}, so the claim is worth ${money(upokt)}.`,
      upokt: String(upokt),
    },
  ];
}

/** Nothing if the node has pruned that height. */
export const proofParamsAt = ({ client, once }: Session, height?: bigint): Promise<Params | undefined> =>
  once(`proof/${height}`, async () => (await ifAnswered(client.query(Proof).params({}, { height })))?.params);
