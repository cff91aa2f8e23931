import type { Field, Fields } from "./plan.js";

/** Sets an entry whose key may come from a stranger. */
export function setEntry(map: Fields, key: string, value: unknown): void {
  if (key !== "__proto__") map[key] = value;
  else Object.defineProperty(map, key, { value, enumerable: true, writable: true, configurable: true });
}

/** The value that a map's property name stands for. */
export function keyValue(mapKey: Field, key: string): unknown {
  if (mapKey.kind === "string") return key;
  if (mapKey.kind === "bool") return key === "true";
  return typeof mapKey.zero === "bigint" ? BigInt(key) : Number(key);
}

/** In Go's order: numbers by value, strings by their UTF-8 bytes. */
export function sortedKeys(map: Fields, mapKey: Field): string[] {
  const keys = Object.keys(map);
  if (mapKey.kind === "string" || mapKey.kind === "bool") return keys.sort(compareUtf8);
  return keys.sort((a, b) => (BigInt(a) < BigInt(b) ? -1 : 1));
}

/** Differs from `<` only in that surrogate pairs come last. */
export function compareUtf8(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return (a.codePointAt(i) as number) - (b.codePointAt(i) as number);
  }
  return a.length - b.length;
}
