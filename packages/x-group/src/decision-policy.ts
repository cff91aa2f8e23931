import type { Any } from "@bufbuild/protobuf/wkt";
import { fromDuration, pack, panic, sdkErrors, unpack } from "@satchel-chain/core";
import { invalid } from "./errors.js";
import { PercentageDecisionPolicySchema, type TallyResult, ThresholdDecisionPolicySchema } from "./gen/index.js";
import * as weight from "./weight.js";

export interface DecisionPolicy {
  readonly kind: "threshold" | "percentage";
  /** The weight of Yes that is needed, or its share of the group. */
  readonly needed: weight.Weight;
  /** In nanoseconds from a proposal's submission, like the next. */
  readonly votingPeriod: bigint;
  readonly minExecutionPeriod: bigint;
}

/** `open` while the members who have not voted could still make it pass. */
export type Decision = "accepted" | "rejected" | "open";

/** Unpacks and checks a threshold or percentage policy. */
export function readDecisionPolicy(packed: Any | undefined): DecisionPolicy {
  if (!packed) throw panic("the decision policy is missing");
  const policy = unpack(packed, ThresholdDecisionPolicySchema) ?? unpack(packed, PercentageDecisionPolicySchema);
  if (!policy) throw sdkErrors.invalidType("a decision policy is a threshold or a percentage");
  const kind = "threshold" in policy ? "threshold" : "percentage";
  const needed = weight.parsePositive("threshold" in policy ? policy.threshold : policy.percentage);
  if (kind === "percentage" && !weight.isAtLeast(weight.ONE, needed)) throw invalid("the percentage is above 1");
  const votingPeriod = fromDuration(policy.windows?.votingPeriod);
  if (votingPeriod === 0n) throw invalid("the voting period is zero");
  return { kind, needed, votingPeriod, minExecutionPeriod: fromDuration(policy.windows?.minExecutionPeriod) };
}

/** As the SDK stores it: encoded anew, with every field that Go always writes. */
export function repackPolicy(packed: Any | undefined): Any {
  const threshold = unpack(packed, ThresholdDecisionPolicySchema);
  if (threshold) return pack(ThresholdDecisionPolicySchema, threshold);
  return pack(PercentageDecisionPolicySchema, unpack(packed, PercentageDecisionPolicySchema) ?? {});
}

/** Yes comes first. Throws for a count that is no weight. */
export const countsOf = ({ yesCount, noCount, abstainCount, noWithVetoCount }: TallyResult): weight.Weight[] =>
  [yesCount, noCount, abstainCount, noWithVetoCount].map(weight.parse);

/** A threshold above the group's whole weight asks for every member's Yes. */
export function decide({ kind, needed }: DecisionPolicy, tally: TallyResult, totalWeight: string): Decision {
  const [yes, total] = [weight.parse(tally.yesCount), weight.parse(totalWeight)];
  if (kind === "percentage" && total.units === 0n) return "rejected";
  const isEnough = (count: weight.Weight): boolean =>
    kind === "percentage"
      ? weight.isAtLeast(weight.divide(count, total), needed)
      : weight.isAtLeast(count, weight.isAtLeast(needed, total) ? total : needed);

  if (isEnough(yes)) return "accepted";
  const undecided = weight.subtract(total, countsOf(tally).reduce(weight.add, weight.ZERO));
  return isEnough(weight.add(yes, undecided)) ? "open" : "rejected";
}
