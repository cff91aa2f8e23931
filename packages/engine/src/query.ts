// CometBFT's query language: conditions such as `transfer.amount > 10`, joined by AND.
import { parseTime } from "./comet/time.js";
import type { EventTags } from "./engine.js";
import { EngineError } from "./errors.js";

export const MAX_QUERY_LENGTH = 512;

export interface Condition {
  /** An event's type and an attribute's key, joined by a dot. */
  tag: string;
  operator: string;
  kind: "string" | "number" | "DATE" | "TIME" | "none";
  operand: string;
  test(value: string): boolean;
}

const TAG = /[\p{L}_][\p{L}\p{Nd}_.-]*/uy;
const OPERATOR = /<=|>=|<|>|=|CONTAINS\b|EXISTS\b/y;
const OPERAND = /'([^']*)'|(\d+(?:\.\d*)?)|(DATE|TIME) ([\d:.TZ+-]+)/y;
const AND = /AND\b/y;

const ORDERS: Record<string, (order: number) => boolean> = {
  "=": (order) => order === 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

/** A key that sorts as the number does, at any size. A unit after the digits, as in `10upokt`, is ignored. */
function numberKey(text: string): string | undefined {
  const [, whole, fraction = ""] = /^0*(\d+)(?:\.(\d+))?/.exec(text) ?? [];
  if (whole === undefined) return undefined;
  let end = fraction.length;
  while (fraction[end - 1] === "0") end--;
  return String(whole.length).padStart(10, "0") + whole + fraction.slice(0, end);
}

const SORT_KEYS = {
  number: numberKey,
  DATE: (text: string) => parseTime(`${text}T00:00:00Z`),
  TIME: parseTime,
};

/** `undefined` when the operand does not suit the operator. */
function testFor(operator: string, kind: Condition["kind"], operand: string): Condition["test"] | undefined {
  if (kind === "none") return () => true;
  if (kind === "string") {
    if (operator === "CONTAINS") return (value) => value.includes(operand);
    return operator === "=" ? (value) => value === operand : undefined;
  }
  const accepts = ORDERS[operator];
  const keyOf = SORT_KEYS[kind];
  const bound = keyOf(operand);
  if (!accepts || bound === undefined) return undefined;
  return (value) => {
    const key = keyOf(value);
    return key !== undefined && accepts(key < bound ? -1 : Number(key > bound));
  };
}

export function parseQuery(query: string): Condition[] {
  if (query.length > MAX_QUERY_LENGTH) {
    throw new EngineError("invalid-argument", `the query is longer than the limit of ${MAX_QUERY_LENGTH} characters`);
  }
  let at = 0;
  const invalid = (why: string): Error => new EngineError("invalid-argument", `invalid query at offset ${at}: ${why}`);
  function take(pattern: RegExp, expected: string): RegExpExecArray {
    while (/\s/.test(query.charAt(at))) at++;
    pattern.lastIndex = at;
    const match = pattern.exec(query);
    if (!match) throw invalid(`expected ${expected}`);
    at = pattern.lastIndex;
    return match;
  }
  function takeOperand(): [Condition["kind"], string] {
    const [, text, number, label, time = ""] = take(OPERAND, "a 'string', a number, a DATE or a TIME");
    if (text !== undefined) return ["string", text];
    return number === undefined ? [label as "DATE" | "TIME", time] : ["number", number];
  }

  const conditions: Condition[] = [];
  for (;;) {
    const [tag] = take(TAG, "a tag such as tx.height");
    const [operator] = take(OPERATOR, "=, <, <=, >, >=, CONTAINS or EXISTS");
    const [kind, operand] = operator === "EXISTS" ? (["none", ""] as const) : takeOperand();
    const test = testFor(operator, kind, operand);
    if (!test) throw invalid(`${operator} cannot take the ${kind} ${JSON.stringify(operand)}`);
    conditions.push({ tag, operator, kind, operand, test });
    if (query.slice(at).trim() === "") return conditions;
    take(AND, "AND");
  }
}

/** The event type in a tag: all before its last dot. */
export function eventTypeOf(tag: string): string {
  return tag.slice(0, Math.max(0, tag.lastIndexOf(".")));
}

/** As for subscriptions: any event may meet each condition, and `transfer EXISTS` asks for an event of that type. */
export function matchesTags(conditions: readonly Condition[], tags: EventTags): boolean {
  return conditions.every(({ tag, kind, test }) => {
    const values = tags.get(tag);
    if (values) return values.some(test);
    return kind === "none" && [...tags.keys()].some((other) => eventTypeOf(other) === tag);
  });
}
