import type { Group } from "../../backend.js";
import { Combs } from "./combs.js";

function start(): Combs | undefined {
  try {
    return new Combs();
  } catch {
    return undefined; // As under `node --jitless`, or a limit on virtual memory.
  }
}

/** The kernel is written and compiled at the first call. */
export function createPrepare(generator: () => Uint8Array): Group["prepare"] {
  let started: { readonly combs: Combs | undefined } | undefined;
  return (pointB, pointA, pointC, size) => {
    started ??= { combs: start() };
    const { combs } = started;
    if (!combs) return undefined;
    const [first, second] = [combs.build([generator(), pointA], size), combs.build([pointB, pointC], size)];
    return (a, b) => combs.sums(a, first, b, second);
  };
}
