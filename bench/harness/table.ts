export const rounded = (value: number): number => Number(value.toFixed(value < 100 ? 2 : 0));

/** A table's row for a cost, such as a time or a size. `target` is how many times as much pocketd's should be. */
export function sideBySide(satchel: number, pocketd: number | undefined, target?: number): object {
  if (pocketd === undefined) return { satchel: rounded(satchel) };
  return {
    satchel: rounded(satchel),
    pocketd: rounded(pocketd),
    ratio: rounded(pocketd / satchel),
    ...(target && { target }),
  };
}
