import type { JsonObject } from "@bufbuild/protobuf";
import type { Sending } from "@satchel-chain/cli-kit/commands";
import { UPOKT } from "@satchel-chain/x-shared/rules";
import { batchesBySigner, phasesOf } from "./batches.js";
import { fewAtOnce } from "./few-at-once.js";
import { costsBySigner, type Plan, type Step } from "./plan.js";
import { amountIn } from "./state.js";

/** The fee of each transaction. It is unknown for one that cannot be simulated until others have run. */
async function feesOf({ steps, problems }: Plan, sending: Sending): Promise<(bigint | undefined)[]> {
  const { fees = [], gasPrices = [], gas } = sending.flags();
  const upoktIn = (coins: readonly { denom: string; amount: string }[]): bigint =>
    amountIn(coins.find(({ denom }) => denom === UPOKT));
  const phases = phasesOf(steps);
  const early = new Set(phases[0]?.map(({ actor }) => actor));
  const batches = phases.flatMap((phase) => [...batchesBySigner(phase).values()].flat());
  return fewAtOnce(batches, async (batch: Step[]) => {
    if (gasPrices.length === 0) return upoktIn(fees);
    const isBlocked = problems.length > 0 || batch.some(({ after = [] }) => after.some((actor) => early.has(actor)));
    if (gas === "auto" && isBlocked) return undefined;
    const tx = await sending.prepare(
      batch.map(({ message }) => message),
      batch[0]?.signer ?? "",
    );
    return upoktIn(tx.authInfo?.fee?.amount ?? []);
  });
}

const total = (amounts: Iterable<bigint | undefined>): bigint =>
  [...amounts].reduce<bigint>((sum, each) => sum + (each ?? 0n), 0n);

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function refuseProblems({ problems }: Plan): void {
  if (problems.length > 0)
    throw new Error(`the plan has ${counted(problems.length, "problem")}, such as: ${problems[0]}`);
}

/** A plan for people and for programs. */
export async function describePlan(plan: Plan, sending: Sending): Promise<{ lines: string[]; json: JsonObject }> {
  const { steps, remarks, problems } = plan;
  const fees = await feesOf(plan, sending);
  const unknown = fees.filter((fee) => fee === undefined).length;
  const costs = costsBySigner(steps);
  const summary = [
    `${counted(steps.length, "change")} in ${counted(fees.length, "transaction")}, by ${counted(costs.size, "signer")}.`,
    `Stakes, staking fees and top-ups: ${total(costs.values())}upokt`,
    `Transaction fees: ${total(fees)}upokt${unknown > 0 ? `, and those of ${counted(unknown, "transaction")} that cannot be simulated yet` : ""}`,
  ];
  return {
    lines: [
      ...steps.map(
        ({ actor, change, signer }) => `${actor}: ${change}${actor.endsWith(signer) ? "" : ` (signed by ${signer})`}`,
      ),
      ...remarks.map((remark) => `Note: ${remark}`),
      ...problems.map((problem) => `Problem: ${problem}`),
      ...(steps.length > 0 ? summary : ["Nothing to send."]),
    ],
    json: {
      steps: steps.map(({ actor, change, signer, cost }) => ({ actor, change, signer, cost_upokt: `${cost}` })),
      transactions: fees.length,
      cost_upokt: `${total(costs.values())}`,
      fees_upokt: `${total(fees)}`,
      transactions_without_estimate: unknown,
      remarks,
      problems,
    },
  };
}
