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

type OpenBatch = { -readonly [Field in keyof Batch]: Batch[Field] };

/** Compared as text, as pocketd does: reason 15 comes before reason 4. */
const orderOf = ({ type, module, recipient, reason }: Batch): string =>
  `${OPERATION_TYPES.indexOf(type)}${module}|${recipient}|${reason}`;

/** Adds up like operations, and puts them in the order in which they run. */
export function batchOperations(operations: Iterable<Operation>): Batch[] {
  // A recipient has only a few batches, so searching them is cheaper than making a key for each operation.
  const byRecipient = new Map<string, OpenBatch[]>();
  for (const { type, reason, module, recipient, amount } of operations) {
    const batches = byRecipient.get(recipient) ?? [];
    if (batches.length === 0) byRecipient.set(recipient, batches);
    const batch = batches.find((each) => each.reason === reason && each.type === type && each.module === module);
    if (batch) {
      batch.amount += amount;
      batch.count++;
    } else batches.push({ type, reason, module, recipient, amount, count: 1 });
  }
  const ordered = [...byRecipient.values()].flat().map((batch) => ({ batch, order: orderOf(batch) }));
  return ordered.sort((a, b) => (a.order < b.order ? -1 : 1)).map(({ batch }) => batch);
}
