import type { Invariant } from "@satchel-chain/core";
import { classes, supplies, tokens } from "./state.js";

export const suppliesAreCounted: Invariant = (ctx) => {
  for (const classId of classes.keys(ctx)) {
    const count = BigInt([...tokens.keys(ctx, { prefix: [classId] })].length);
    const supply = supplies.get(ctx, classId) ?? 0n;
    if (count !== supply) return `the class ${JSON.stringify(classId)} has ${count} tokens, but a supply of ${supply}`;
  }
  return undefined;
};
