import type { SettlementOpReason } from "../gen/index.js";

/** In the order in which they run, so that no account is asked for coins before it has them. */
const OPERATION_TYPES = ["mint", "mod_to_mod", "mod_to_acct", "burn"] as const;

export type OperationType = "mint" | "mod_to_mod" | "mod_to_acct" | "burn";

/** Something for the bank to do. */
export interface Operation {
  readonly type: OperationType;
  readonly reason: SettlementOpReason;
  /** The module whose account mints, sends or burns. */
  readonly module: string;
  /** A module's name or an account's address. Empty for a mint or a burn. */
  readonly recipient: string;
  readonly amount: bigint;
}

/** The sum of `count` operations that differ only in their amounts. */
export interface Batch extends Operation {
  readonly count: number;
}

/** Adds up like operations, and puts them in the order in which they run. */
export function batchOperations(operations: Iterable<Operation>): Batch[] {
  const batches = new Map<string, { -readonly [Field in keyof Batch]: Batch[Field] }>();
  for (const { type, reason, module, recipient, amount } of operations) {
    // Sorted as text, as pocketd does: reason 15 comes before reason 4.
    const key = `${OPERATION_TYPES.indexOf(type)}${module}|${recipient}|${reason}`;
    const batch = batches.get(key);
    if (batch) {
      batch.amount += amount;
      batch.count++;
    } else batches.set(key, { type, reason, module, recipient, amount, count: 1 });
  }
  return [...batches.keys()].sort().flatMap((key) => batches.get(key) ?? []);
}
