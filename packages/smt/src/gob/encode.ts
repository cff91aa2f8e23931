// Each function gives the encoding of one value.
import { concatBytes, utf8ToBytes } from "@satchel-chain/crypto";

export function uint(value: number): Uint8Array {
  if (value < 0x80) return Uint8Array.of(value);
  const digits: number[] = [];
  for (let rest = value; rest > 0; rest = Math.floor(rest / 256)) digits.unshift(rest % 256);
  return Uint8Array.of(-digits.length, ...digits);
}

export function int(value: number): Uint8Array {
  return uint(value < 0 ? -2 * value - 1 : 2 * value);
}

export function bytes(value: Uint8Array): Uint8Array {
  return concatBytes(uint(value.length), value);
}

export function list(elements: readonly Uint8Array[]): Uint8Array {
  return concatBytes(uint(elements.length), ...elements);
}

/** Takes every field in order, and leaves out those that are undefined. */
export function struct(...fields: (Uint8Array | undefined)[]): Uint8Array {
  const parts: Uint8Array[] = [];
  let previous = -1;
  for (const [index, field] of fields.entries()) {
    if (!field) continue;
    parts.push(uint(index - previous), field);
    previous = index;
  }
  return concatBytes(...parts, uint(0));
}

/** Go leaves out a number, byte string or list that is zero or empty. Each of those is encoded as one zero. */
export function unlessZero(field: Uint8Array): Uint8Array | undefined {
  return field[0] === 0 ? undefined : field;
}

export function message(typeId: number, value: Uint8Array): Uint8Array {
  return bytes(concatBytes(int(typeId), value));
}

const nameAndId = (name: string, id: number): Uint8Array => struct(bytes(utf8ToBytes(name)), int(id));

export function defineSlice(id: number, name: string, elementId: number): Uint8Array {
  return message(-id, struct(undefined, struct(nameAndId(name, id), int(elementId))));
}

export function defineStruct(id: number, name: string, fieldIds: Record<string, number>): Uint8Array {
  const fields = Object.entries(fieldIds).map(([field, fieldId]) => nameAndId(field, fieldId));
  return message(-id, struct(undefined, undefined, struct(nameAndId(name, id), list(fields))));
}
