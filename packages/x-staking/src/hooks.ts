import type { StakingHooks } from "./ports.js";

export const HOOK_NAMES: readonly (keyof StakingHooks)[] = [
  "afterValidatorCreated",
  "afterValidatorBonded",
  "afterValidatorBeginUnbonding",
  "afterValidatorRemoved",
  "beforeValidatorSlashed",
  "beforeDelegationCreated",
  "beforeDelegationSharesModified",
  "afterDelegationModified",
  "beforeDelegationRemoved",
];

/** Hooks that call each listener in turn. With no listeners they do nothing. */
export function combineHooks(...listeners: readonly Partial<StakingHooks>[]): StakingHooks {
  const hooks = HOOK_NAMES.map((name) => [
    name,
    (...args: unknown[]) => {
      for (const listener of listeners) {
        const hook = listener[name];
        if (hook) Reflect.apply(hook, listener, args);
      }
    },
  ]);
  return Object.fromEntries(hooks);
}
