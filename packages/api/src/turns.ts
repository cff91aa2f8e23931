// Requests share the main thread with the chain, and a block needs many rounds of the event loop.

/** Requests are let in until they have used this much of one round. */
const SLICE_MS = 5;
/** After a round that took longer than this, requests wait as long again, so that a whole block can be made. */
const COSTLY_MS = 25;
const MAX_REST_MS = 1000;
const MAX_PER_ROUND = 64;
/** More than one, so that a slow search of the index does not hold up all others. */
const MAX_SEARCHES = 3;

const waiting: (() => void)[] = [];
let isScheduled = false;

/** Each request starts in an immediate of its own, so that what it does at once is done before the next is let in. */
function round(): void {
  isScheduled = waiting.length > 0;
  if (!isScheduled) return;
  let start: number | undefined;
  function spent(): number {
    start ??= performance.now();
    return performance.now() - start;
  }
  for (let left = Math.min(waiting.length, MAX_PER_ROUND); left > 0; left--) {
    setImmediate(() => spent() < SLICE_MS && waiting.shift()?.());
  }
  setImmediate(() => (spent() > COSTLY_MS ? setTimeout(round, Math.min(spent(), MAX_REST_MS)) : round()));
}

/** Resolves when a request may use the thread. There is one queue, in order of arrival, for all servers of a process. */
export function takeTurn(): Promise<void> {
  return new Promise((resolve) => {
    waiting.push(resolve);
    if (!isScheduled) round();
  });
}

/** Between two costly steps of a request. It goes on before any other begins, so few are half done at once. */
export function nextStep(): Promise<void> {
  return new Promise((resolve) => {
    waiting.unshift(resolve);
    if (!isScheduled) round();
  });
}

const waitingSearches: (() => void)[] = [];
let searches = 0;

/** A page comes from the disk or from CometBFT whenever it is ready, and is costly to hold and to turn into a reply. */
export async function searchInTurn<Page>(search: () => Promise<Page>): Promise<Page> {
  if (++searches > MAX_SEARCHES) await new Promise<void>((resolve) => waitingSearches.push(resolve)).then(takeTurn);
  try {
    const page = await search();
    await nextStep();
    return page;
  } finally {
    searches--;
    waitingSearches.shift()?.();
  }
}
