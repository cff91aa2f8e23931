/** Checks each entry of a list in a genesis file, and that no two have the same key. Errors name the entry. */
export function checkList<T>(
  field: string,
  list: readonly T[],
  keyOf: (entry: T) => string,
  check?: (entry: T, path: string) => void,
): void {
  const seen = new Set<string>();
  list.forEach((entry, position) => {
    const path = `${field}[${position}]`;
    const key = keyOf(entry);
    if (seen.has(key)) throw new Error(`${path}: ${JSON.stringify(key)} is listed twice`);
    seen.add(key);
    check?.(entry, path);
  });
}
