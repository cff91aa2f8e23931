import type { Difference } from "./compare.js";
import { Halt, Unsure } from "./peers/peer.js";
import { type Sent, type Setup, Trial } from "./trial.js";

type Script = readonly (readonly Sent[])[];

const packageOf = (type: string): string => type.split(".").slice(0, 2).join(".");

/** Shorter versions of a trial, the shortest first. */
function* scriptsOf({ sent }: Trial, { tx }: Difference): Generator<Script> {
  const last = sent.at(-1) ?? [];
  const suspects = tx === undefined ? last : last.slice(tx, tx + 1);
  const upToSuspects = tx === undefined ? sent : sent.with(-1, last.slice(0, tx + 1));
  const keeping = (isKept: (each: Sent) => boolean): Script =>
    upToSuspects.map((block) => block.filter((each) => suspects.includes(each) || isKept(each)));
  if (tx !== undefined) {
    const packages = suspects.flatMap(({ draft }) => draft.types.map(packageOf));
    yield [[], suspects];
    yield keeping(
      ({ draft, result }) => result.code === 0 && draft.types.some((type) => packages.includes(packageOf(type))),
    );
  }
  yield keeping(({ result }) => result.code === 0);
}

async function rerun(seed: string, setup: Setup, original: Trial, script: Script): Promise<Trial | undefined> {
  const trial = await Trial.start(seed, setup);
  try {
    for (const block of script) {
      await trial.block((include) => block.forEach(({ draft }) => void include(draft)));
      if (trial.differences.length > 0) return trial;
    }
    for (const question of original.pair.disputed) await trial.pair.ask(question, true);
    return trial;
  } catch (error) {
    if (error instanceof Halt || error instanceof Unsure) return undefined;
    throw error;
  } finally {
    await trial.pair.close();
  }
}

/** A trial with fewer transactions that ends in the same kind of difference, or else the original. */
export async function shrink(seed: string, setup: Setup, original: Trial): Promise<Trial> {
  const [first] = original.differences;
  if (!first || original.sent.length < 2) return original;
  for (const script of scriptsOf(original, first)) {
    const trial = await rerun(seed, setup, original, script);
    if (trial?.differences[0]?.kind === first.kind) return trial;
  }
  return original;
}
