/** Plain JSON data. A number that a double cannot hold exactly is kept as its text. */
export type Value = null | boolean | number | string | Value[] | Table;
export type Table = { [key: string]: Value };

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function getOwn(table: Table, key: string): Value | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

/** Stores `__proto__` as a key like any other. */
export function setOwn(table: Table, key: string, value: Value): void {
  if (key !== "__proto__") table[key] = value;
  else Object.defineProperty(table, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Equality that overlooks quotes, stray spaces and the order of keys. */
function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (a === undefined || b === undefined || a === null || b === null) return a === b;
  if (typeof a !== "object" && typeof b !== "object") return String(a).trim() === String(b).trim();
  if (typeof a !== "object" || typeof b !== "object" || Array.isArray(a) !== Array.isArray(b)) return false;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length && entries.every(([key, item]) => sameValue(item, getOwn(b as Table, key)))
  );
}

export const REPEATED_KEY = "the key is repeated with a different value; keep one";

/** Adds an entry. False when the key is there already with another value. */
export function addEntry(table: Table, key: string, value: Value): boolean {
  const earlier = getOwn(table, key);
  if (earlier !== undefined) return sameValue(earlier, value);
  setOwn(table, key, value);
  return true;
}

export function countValues(value: Value): number {
  if (typeof value !== "object" || value === null) return 1;
  return (Array.isArray(value) ? value : Object.values(value)).reduce<number>(
    (sum, each) => sum + countValues(each),
    1,
  );
}
