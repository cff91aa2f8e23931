import { type Context, type InvariantCheck, messageOf } from "@satchel-chain/core";
import type { CrisisPorts } from "./ports.js";

function problemOf(ctx: Context, invariant: InvariantCheck): string | undefined {
  try {
    return invariant.check(ctx.scratch());
  } catch (error) {
    return `the check failed: ${messageOf(error)}`;
  }
}

/** It only logs, so that nodes with different periods agree and nobody can stop one by breaking an invariant. */
export function reportBrokenInvariants(ctx: Context, { settings: { checkPeriod } }: CrisisPorts): void {
  if (checkPeriod === 0 || ctx.height % BigInt(checkPeriod) !== 0n) return;
  for (const invariant of ctx.chain.invariants) {
    const problem = problemOf(ctx, invariant);
    if (problem === undefined) continue;
    ctx.logger.error({ invariant: `${invariant.module}/${invariant.name}`, problem }, "an invariant is broken");
  }
}
