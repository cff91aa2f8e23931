import type { Field, Fields, Plan } from "./plan.js";

/** A browser's page may forbid making code, and would report each try. */
let canCompile = "process" in globalThis;

export function emptyOf(field: Field): unknown {
  if (field.shape === "single") return field.optional ? undefined : field.zero;
  return field.shape === "list" ? [] : {};
}

export function blankByFields(plan: Plan): Fields {
  const message: Fields = { $typeName: plan.typeName };
  for (const field of plan.fields) {
    if (field.oneof === undefined) message[field.key] = emptyOf(field);
    else message[field.oneof] ??= { case: undefined };
  }
  return message;
}

/** Lists, maps and oneofs are made anew for each message. Any other value is shared. */
function sourceOf(value: unknown, index: number): string {
  if (typeof value !== "object" || ArrayBuffer.isView(value)) return `zeros[${index}]`;
  if (Array.isArray(value)) return "[]";
  return "case" in (value as object) ? "{ case: undefined }" : "{}";
}

/** V8 makes a literal in one step, and adds properties to an object one by one. Only quoted field names enter the code. */
function compileBlank(plan: Plan): () => Fields {
  const model = blankByFields(plan);
  const members = Object.entries(model).map(([key, value], i) => `${JSON.stringify(key)}: ${sourceOf(value, i)}`);
  return new Function("zeros", `return () => ({ ${members.join(", ")} });`)(Object.values(model));
}

function makerOf(plan: Plan): () => Fields {
  try {
    if (canCompile) return compileBlank(plan);
  } catch {
    canCompile = false;
  }
  return () => blankByFields(plan);
}

/** Has every property, so that all messages of a type share one hidden class. Finish it with `fillAlways`. */
export function blank(plan: Plan): Fields {
  plan.makeBlank ??= makerOf(plan);
  return plan.makeBlank();
}
