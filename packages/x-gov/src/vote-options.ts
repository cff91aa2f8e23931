import { dec } from "@satchel-chain/core";
import { VoteOption } from "./gen/index.js";
import { parseRatio } from "./ratio.js";

export interface Choice {
  readonly option: VoteOption;
  /** A decimal, such as `0.25`. */
  readonly weight: string;
}

/** Why the choices are not distinct options with positive weights that add up to 1; nothing if they are. */
export function choicesProblem(choices: readonly Choice[]): string | undefined {
  const seen = new Set<VoteOption>();
  let total = dec.ZERO;
  for (const { option, weight } of choices) {
    if (option < VoteOption.YES || option > VoteOption.NO_WITH_VETO) return `${option} is no option`;
    const share = parseRatio(weight);
    if (!share) return `the weight ${JSON.stringify(weight)} is not above 0 and at most 1`;
    if (seen.has(option)) return `${VoteOption[option]} is chosen twice`;
    seen.add(option);
    total = dec.add(total, share);
  }
  return total === dec.ONE ? undefined : `the weights add up to ${dec.format(total)}, not 1`;
}
