// Files that the chain accepts, and that do what their author did not mean.
import { amountOf } from "@satchel-chain/core";
import type { Params as ProofParams } from "@satchel-chain/x-proof/types";
import { isInline } from "../chain/catalog.js";
import type { Reader } from "../chain/reader.js";
import type { Landing } from "./effects.js";
import type { Remark } from "./findings.js";
import type { Step, Update } from "./replay.js";
import { fingerprint } from "./stamp.js";
import { isTable, jsonAt, type Leaf, settableLeaves, valuesOf } from "./values.js";

export interface Comparison {
  readonly leaf: Leaf;
  /** With its module. */
  readonly param: string;
  readonly current: string;
  readonly from: string;
  readonly to: string;
  readonly isLeftOut: boolean;
}

const shown = (value: string): string => value || "nothing";

function isLeftOut({ json, schema }: Step, { module, only }: Update, leaf: Leaf): boolean {
  if (only === undefined) {
    const written = isInline(module) ? json : isTable(json) && json.params;
    return jsonAt(written, leaf) === undefined;
  }
  // A single update replaces a whole group, so it too can leave a part out.
  const [group, ...path] = leaf.path;
  const carrier = schema.fields.find((field) => field.message && field.message === group?.message);
  return group?.name === only && !!carrier && jsonAt(json, { path: [carrier, ...path] }) === undefined;
}

export function compare({ catalog }: Reader, step: Step, update: Update): Comparison[] {
  const { module, before, next } = update;
  const [current, from, to] = [before.current, before.newest, next].map((each) => valuesOf(catalog, module, each));
  return settableLeaves(module).map((leaf) => ({
    leaf,
    param: `${module.name}.${leaf.name}`,
    current: current?.get(leaf.name) ?? "",
    from: from?.get(leaf.name) ?? "",
    to: to?.get(leaf.name) ?? "",
    isLeftOut: isLeftOut(step, update, leaf),
  }));
}

export function fieldsLeftOut(values: readonly Comparison[]): Remark[] {
  const omitted = values.filter((each) => each.isLeftOut);
  const remarks = omitted
    .filter(({ from, to }) => from !== to)
    .map(({ param, from, to }): Remark => {
      const message = `${param} is left out, so it goes from ${shown(from)} to ${shown(to)}`;
      return { severity: "warning", kind: "left-out", param, message };
    });
  const harmless = omitted.filter(({ from, to }) => from === to).map(({ param }) => param);
  if (harmless.length === 0) return remarks;
  return [
    ...remarks,
    { severity: "note", kind: "left-out", message: `left out, to no effect: ${harmless.join(", ")}` },
  ];
}

export function pendingOverwritten({ only, waits }: Update, values: readonly Comparison[], landing: Landing): Remark[] {
  const remarks = values
    .filter(({ current, from, to }) => from !== current && to !== from)
    .map(({ leaf, param, current, from, to }): Remark => {
      const isSideEffect = only !== undefined && leaf.path[0]?.name !== only;
      const fate = isSideEffect
        ? `is lost, because the single update of ${only} starts from the live values`
        : `is ${to === current ? "undone" : `replaced by ${shown(to)}`}`;
      const message = `the pending change of ${param} from ${shown(current)} to ${shown(from)} ${fate}`;
      return { severity: "warning", kind: "pending-overwritten", param, message };
    });
  if (!waits) return remarks;
  const message = `this waits for block ${landing.nextSession}; any single update of shared until then discards it`;
  return [...remarks, { severity: "note", kind: "waits", message }];
}

/** A stamp settles the question. Without one, a value that the chain once had or several changes at once give it away. */
export async function staleValues(
  reader: Reader,
  step: Step,
  update: Update,
  values: readonly Comparison[],
): Promise<Remark[]> {
  const { module, only, before } = update;
  const changed = values.filter(({ from, to, isLeftOut }) => from !== to && !isLeftOut);
  if (only !== undefined || changed.length === 0) return [];
  const stamp = step.file.stamp.get(module.name);
  if (stamp === fingerprint(reader.catalog, module, before.newest)) return [];

  const past = (await reader.past(module)).map((each) => ({
    ...each,
    values: valuesOf(reader.catalog, module, each.params),
  }));
  const remarks = changed.flatMap(({ leaf, param, current, from, to }): Remark[] => {
    // Going back to the current value undoes a pending change, which has its own warning.
    const once = to === current ? undefined : past.find(({ values }) => values.get(leaf.name) === to);
    const message = `${param} goes from ${shown(from)} back to ${shown(to)}, its value at block ${once?.height}: is the file stale?`;
    return once ? [{ severity: "warning", kind: "stale", param, message }] : [];
  });
  const names = [...new Set(changed.map(({ leaf }) => leaf.info.field.name))];
  if (stamp !== undefined) {
    const message = `${module.name} has changed since this file was made, and the file overwrites ${names.join(", ")}`;
    remarks.unshift({ severity: "warning", kind: "stale", message });
  } else if (remarks.length === 0 && names.length > 1) {
    const message = `it overwrites ${names.length} values of ${module.name}; unless each is meant, the file is stale`;
    remarks.push({ severity: "warning", kind: "stale", message });
  }
  return remarks;
}

/** Settlement asks anew whether a claim needs a proof, by the parameters of that moment. */
export function claimsInFlight({ module, before, next }: Update): Remark[] {
  if (module.name !== "proof") return [];
  const [from, to] = [before.newest, next] as [ProofParams, ProofParams];
  const asksForMore =
    to.proofRequestProbability > from.proofRequestProbability ||
    amountOf(to.proofRequirementThreshold) < amountOf(from.proofRequirementThreshold);
  const message =
    "more claims will need a proof, also those whose suppliers have already decided to send none, and those expire " +
    "with a penalty: send this just after a settlement, while no proof window is open";
  return asksForMore ? [{ severity: "warning", kind: "claims-in-flight", message }] : [];
}
