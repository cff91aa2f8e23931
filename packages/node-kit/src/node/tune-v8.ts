import { setFlagsFromString } from "node:v8";

/** V8 lets a large heap grow fourfold between collections. Less costs little time, and lowers the peak. */
const HEAP = ["--heap-growing-percent=50"];

/**
 * Node 20 has no compiler between the quick one and the thorough one, which spends seconds inlining a transaction's
 * long chain of calls while the first blocks run. With less inlining it ends sooner, and its code is as fast.
 */
const COMPILERS = [
  "--always-sparkplug",
  "--max-inlined-bytecode-size=100",
  "--max-inlined-bytecode-size-cumulative=200",
];

/** For a process that runs a node and nothing else. */
export function tuneV8(): void {
  for (const flag of [...HEAP, ...(process.versions.node.startsWith("20.") ? COMPILERS : [])]) setFlagsFromString(flag);
}
