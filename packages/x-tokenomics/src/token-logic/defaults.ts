import { burnEqualsMint } from "./burn-equals-mint.js";
import { globalMint, reimbursementRequest } from "./global-mint.js";
import type { TokenLogicModule } from "./token-logic-module.js";

/** Pocket's token logic, in its order. */
export const defaultTokenLogic: readonly TokenLogicModule[] = [burnEqualsMint, globalMint, reimbursementRequest];

/** Throws if a module is listed twice, or without one that it requires. */
export function checkTokenLogic(modules: readonly TokenLogicModule[]): void {
  const names = modules.map(({ name }) => name);
  for (const [position, { name, requires = [] }] of modules.entries()) {
    if (names.indexOf(name) !== position) throw new Error(`tokenomics: the token logic module ${name} is listed twice`);
    const missing = requires.find((other) => !names.includes(other));
    if (missing) throw new Error(`tokenomics: the token logic module ${name} needs ${missing} too`);
  }
}
