// Finds the line of a value, for a message about it.
import type { Path } from "./error.js";
import type { Parser, Source } from "./formats/format.js";

type Mark = NonNullable<Source["mark"]>;

/** Keys lose their stray spaces after they are parsed. */
const stepOf = (step: Path[number] | undefined): string => `${step}`.trim();

/** For a quick parser of large files: it reads the text again, so a file without a fault pays nothing. */
export function lineBySearch(target: Path, parse: Parser, source: Source): number {
  let best = { depth: -1, line: 1 };
  const mark: Mark = (path, line) => {
    if (path.length <= best.depth || path.length > target.length) return;
    if (!path.every((step, i) => step === target[i] || stepOf(step) === stepOf(target[i]))) return;
    best = { depth: path.length, line };
    if (path.length === target.length) throw best;
  };
  try {
    parse({ ...source, mark });
  } catch (stop) {
    if (stop !== best) throw stop;
  }
  return best.line;
}

interface Place {
  line?: number;
  within?: Map<string, Place>;
}

/** For a slow parser: it notes each line as the text is read. */
export function lineIndex(): { mark: Mark; lineOf(target: Path): number } {
  const root: Place = {};
  return {
    mark(path, line) {
      let place = root;
      for (const step of path.map(stepOf)) {
        const next = place.within?.get(step) ?? {};
        place.within = (place.within ?? new Map()).set(step, next);
        place = next;
      }
      place.line ??= line;
    },
    lineOf(target) {
      let place: Place | undefined = root;
      let line = root.line ?? 1;
      for (const step of target) {
        place = place?.within?.get(stepOf(step));
        line = place?.line ?? line;
      }
      return line;
    },
  };
}
