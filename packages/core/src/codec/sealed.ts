import { DELIMITED, FIXED32, type Field, type Plan, planOf, quote } from "./plan.js";
import { Reader } from "./reader.js";
import { resolve, type TypeRegistry } from "./registry.js";

export const NON_CRITICAL_BIT: number = 1 << 10;
/** The Cosmos SDK's search for unknown fields goes this deep, counted from the transaction's body. */
const MAX_LEVEL = 10_000;

export interface SealedValue {
  readonly typeUrl: string;
  readonly value: Uint8Array;
  readonly level: number;
}

type Part = readonly [plan: Plan, bytes: Uint8Array, level: number];

const fits = ({ wireType, shape }: Field, actual: number): boolean =>
  shape === "map" ? actual === DELIMITED : actual === wireType || (actual === DELIMITED && wireType !== FIXED32);

/**
 * Checks an Any that the Cosmos SDK never decodes, but only searches for unknown fields. Its values may be anything
 * that has the right wire type, and every Any in it must have a type that `takes` knows.
 */
export function checkSealed(sealed: SealedValue, registry: TypeRegistry, takes: (typeUrl: string) => boolean): void {
  const waiting: Part[] = [];
  function open({ typeUrl, value, level }: SealedValue): void {
    if (!takes(typeUrl)) throw new Error(`it cannot hold ${quote(typeUrl)}`);
    waiting.push([planOf(resolve(typeUrl, registry)), value, level]);
  }

  function search([plan, bytes, level]: Part): void {
    if (bytes.length > 0 && level > MAX_LEVEL) throw new Error(`it is nested more than ${MAX_LEVEL} deep`);
    const parts: Uint8Array[] = [];
    for (const reader = new Reader(bytes, true); reader.at < reader.end; ) {
      const tag = reader.tag();
      const [number, wireType] = [tag >>> 3, tag & 7];
      const field = plan.byNumber[number];
      if (field ? !fits(field, wireType) : (number & NON_CRITICAL_BIT) === 0) {
        throw new Error(`${plan.typeName} has no field ${number} of wire type ${wireType}`);
      }
      if (!field || wireType !== DELIMITED) {
        reader.skip(wireType);
        continue;
      }
      const length = reader.length();
      const part = bytes.subarray(reader.at, reader.at + length);
      reader.at += length;
      parts[number] = part;
      // An Any and what it holds are one level.
      if (field.shape === "single" || field.shape === "list") {
        if (field.plan) waiting.push([field.plan, part, field.plan.wellKnown === "any" ? level : level + 1]);
      }
    }
    if (plan.wellKnown !== "any") return;
    const [, url = new Uint8Array(), value = new Uint8Array()] = parts;
    open({ typeUrl: new TextDecoder().decode(url), value, level: level + 1 });
  }

  open(sealed);
  for (let part = waiting.pop(); part; part = waiting.pop()) search(part);
}
