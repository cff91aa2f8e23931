import { closest } from "fastest-levenshtein";

/** Longer keys are compared by their start, which bounds the work. */
const MAX_COMPARED = 80;

const simplify = (name: string): string => name.toLowerCase().replaceAll("_", "");

/** The name that takes the fewest edits to reach, ignoring case and underscores. */
export function nearest(key: string, names: readonly string[]): string | undefined {
  const simple = names.map(simplify);
  return names[simple.indexOf(closest(simplify(key.slice(0, MAX_COMPARED)), simple))];
}
