/** Longer keys are compared by their start, which bounds the work. */
const MAX_COMPARED = 80;

/** The name that takes the fewest edits to reach, ignoring case and underscores. */
export function nearest(key: string, names: readonly string[]): string | undefined {
  const wanted = simplify(key.slice(0, MAX_COMPARED));
  const distances = names.map((name) => editDistance(wanted, simplify(name)));
  return names[distances.indexOf(Math.min(...distances))];
}

function simplify(name: string): string {
  return name.toLowerCase().replaceAll("_", "");
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const replaced = (above[j] as number) + (a[i] === b[j] ? 0 : 1);
      row.push(Math.min(replaced, (above[j + 1] as number) + 1, (row[j] as number) + 1));
    }
    above = row;
  }
  return above[b.length] as number;
}
