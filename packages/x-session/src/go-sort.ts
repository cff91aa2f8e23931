// Go's `slices.SortFunc` is pattern-defeating quicksort (Orson Peters, 2021), which is not stable. Where it leaves equal
// items shows in a session, so this makes the same swaps.

/** A stretch of at most this many items keeps the order of its ties. */
export const STABLE_UP_TO = 12;
/** From this length on a pivot is a median of nine, and a few misplaced items are repaired without a split. */
const LONG = 50;
const REPAIRS = 5;

/** The two operations that the algorithm needs, on positions. */
interface Sortable {
  less(i: number, j: number): boolean;
  swap(i: number, j: number): void;
}

function sinkLeft({ less, swap }: Sortable, from: number, floor: number): void {
  for (let at = from; at > floor && less(at, at - 1); at--) swap(at, at - 1);
}

/** Samples the stretch for a pivot, and counts the sampled pairs that were out of order. */
function sample({ less }: Sortable, start: number, length: number): { pivot: number; inversions: number } {
  let inversions = 0;
  function inOrder(i: number, j: number): [number, number] {
    if (!less(j, i)) return [i, j];
    inversions++;
    return [j, i];
  }
  function median(i: number, j: number, k: number): number {
    const [low, high] = inOrder(i, j);
    return inOrder(low, inOrder(high, k)[0])[1];
  }
  function quartile(n: number): number {
    const at = start + (length >> 2) * n;
    return length < LONG ? at : median(at - 1, at, at + 1);
  }
  return { pivot: median(quartile(1), quartile(2), quartile(3)), inversions };
}

/** Tries to finish a stretch that looks sorted, and says whether it did. */
function repair(list: Sortable, start: number, end: number): boolean {
  let at = start + 1;
  for (let repairs = 0; repairs < REPAIRS; repairs++) {
    while (at < end && !list.less(at, at - 1)) at++;
    if (at === end || end - start < LONG) return at === end;
    list.swap(at, at - 1);
    if (at - start >= 2) sinkLeft(list, at - 1, 0);
    for (let next = at + 1; next < end && list.less(next, next - 1); next++) list.swap(next, next - 1);
  }
  return false;
}

/** Swaps the three middle items with others that a xorshift generator picks. */
function scatter({ swap }: Sortable, start: number, length: number): void {
  const mask = (1n << BigInt(32 - Math.clz32(length))) - 1n;
  let random = BigInt(length);
  for (const offset of [-1, 0, 1]) {
    random = BigInt.asUintN(64, random ^ (random << 13n));
    random ^= random >> 7n;
    random = BigInt.asUintN(64, random ^ (random << 17n));
    swap(start + (length >> 2) * 2 + offset, start + (Number(random & mask) % length));
  }
}

/** Hoare's partition. `boundary` is the first position that does not belong on the left. */
function split(list: Sortable, start: number, end: number, isLeft: (at: number) => boolean) {
  let boundary = start;
  let last = end - 1;
  for (let moved = false; ; moved = true) {
    while (boundary <= last && isLeft(boundary)) boundary++;
    while (boundary <= last && !isLeft(last)) last--;
    if (boundary > last) return { boundary, moved };
    list.swap(boundary++, last--);
  }
}

function heapsort({ less, swap }: Sortable, start: number, length: number): void {
  function sink(node: number, size: number): void {
    const left = 2 * node + 1;
    const greater = left + 1 < size && less(start + left, start + left + 1) ? left + 1 : left;
    if (greater >= size || !less(start + node, start + greater)) return;
    swap(start + node, start + greater);
    sink(greater, size);
  }
  for (let node = length >> 1; node >= 0; node--) sink(node, length);
  for (let size = length - 1; size > 0; size--) {
    swap(start, start + size);
    sink(0, size);
  }
}

/** `chances` is how many more bad splits it bears. */
function sortStretch(
  list: Sortable,
  start: number,
  end: number,
  chances: number,
  balanced = true,
  moved = false,
): void {
  const length = end - start;
  if (length <= STABLE_UP_TO) {
    for (let at = start + 1; at < end; at++) sinkLeft(list, at, start);
    return;
  }
  if (chances === 0) {
    heapsort(list, start, length);
    return;
  }
  if (!balanced) scatter(list, start, length);
  const chancesLeft = balanced ? chances : chances - 1;

  const { pivot, inversions } = sample(list, start, length);
  const looksReversed = inversions === 12;
  if (looksReversed) for (let i = 0; i < length >> 1; i++) list.swap(start + i, end - 1 - i);
  if (balanced && !moved && (looksReversed || inversions === 0) && repair(list, start, end)) return;
  list.swap(start, looksReversed ? start + end - 1 - pivot : pivot);

  if (start > 0 && !list.less(start - 1, start)) {
    // The pivot equals the item before the stretch, so everything equal to it is done once it is on the left.
    const { boundary } = split(list, start + 1, end, (at) => !list.less(start, at));
    sortStretch(list, boundary, end, chancesLeft, balanced, moved);
    return;
  }

  const result = split(list, start + 1, end, (at) => list.less(at, start));
  const middle = result.boundary - 1;
  list.swap(start, middle);
  const isBalanced = Math.min(middle - start, end - middle) >= length >> 3;
  // The shorter side starts afresh, and the longer one remembers how this split went.
  if (middle - start < end - middle) {
    sortStretch(list, start, middle, chancesLeft);
    sortStretch(list, middle + 1, end, chancesLeft, isBalanced, result.moved);
  } else {
    sortStretch(list, middle + 1, end, chancesLeft);
    sortStretch(list, start, middle, chancesLeft, isBalanced, result.moved);
  }
}

/** Sorts in place, and leaves equal items where Go would. */
export function sortAsGo<T>(items: T[], compare: (a: T, b: T) => number): T[] {
  const list: Sortable = {
    less: (i, j) => compare(items[i] as T, items[j] as T) < 0,
    swap(i, j) {
      [items[i], items[j]] = [items[j] as T, items[i] as T];
    },
  };
  sortStretch(list, 0, items.length, 32 - Math.clz32(items.length));
  return items;
}
