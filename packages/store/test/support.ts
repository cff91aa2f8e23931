import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { toHex } from "@satchel-chain/crypto";
import fc from "fast-check";
import { onTestFinished } from "vitest";
import { type KVReader, MultiStore, type MultiStoreOptions, type Range } from "../src/index.js";
import { commitSeededBlock } from "./blocks.js";

export { commitBlock, commitSeededBlock } from "./blocks.js";

export type Model = Map<string, Uint8Array>;

export function tempDir(): string {
  const dir = mkdtempSync(join(tmpdir(), "satchel-store-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

export async function openStore(options?: MultiStoreOptions): Promise<MultiStore> {
  const store = await MultiStore.open(options);
  onTestFinished(() => store.close());
  return store;
}

export const folderSize = (dir: string): number =>
  readdirSync(dir).reduce((sum, name) => sum + (statSync(join(dir, name), { throwIfNoEntry: false })?.size ?? 0), 0);

export async function seededStore(blocks: number, options?: MultiStoreOptions): Promise<MultiStore> {
  const store = await openStore(options);
  for (let i = 0; i < blocks; i++) await commitSeededBlock(store);
  return store;
}

export const listed = (entries: Iterable<readonly [string, Uint8Array]>): string[] =>
  [...entries].map(([key, value]) => `${key}=${toHex(value)}`);

export const dump = (store: MultiStore, version?: bigint): string[][] =>
  store.storeNames(version).map((name) => [name, ...listed(store.view(version).store(name).iterate())]);

export function expectedIn(model: Model, { start, end, reverse }: Range = {}): string[] {
  const inside = [...model].filter(
    ([key]) => (start === undefined || key >= start) && (end === undefined || key < end),
  );
  return listed(inside.sort(([a], [b]) => (a < b === !reverse ? -1 : 1)));
}

/** Throws if a revision is ever seen with two contents. */
export function revisionChecker(): (reader: KVReader) => void {
  const seen = new Map<number, string>();
  return (reader) => {
    const entries = listed(reader.iterate());
    for (const first of ALPHABET) {
      const content = entries.filter((entry) => entry.startsWith(first)).join();
      const revision = reader.revision(first.charCodeAt(0));
      if ((seen.get(revision) ?? content) !== content) throw new Error(`revision ${revision} has two contents`);
      seen.set(revision, content);
    }
  };
}

const ALPHABET = ["\x00", "a", "b", "\xff"];
const keysOf = (minLength: number) => fc.string({ unit: fc.constantFrom(...ALPHABET), minLength, maxLength: 3 });

export const anyKey: fc.Arbitrary<string> = keysOf(1);
export const anyRange: fc.Arbitrary<Range> = fc.record(
  { start: keysOf(0), end: keysOf(0), reverse: fc.boolean() },
  { requiredKeys: [] },
);
/** `undefined` is a delete. */
export const anyValue: fc.Arbitrary<Uint8Array | undefined> = fc.option(fc.uint8Array({ maxLength: 3 }), {
  nil: undefined,
  freq: 3,
});

export function put(
  target: { set(key: string, value: Uint8Array): unknown; delete(key: string): unknown },
  key: string,
  value: Uint8Array | undefined,
): void {
  if (value) target.set(key, value);
  else target.delete(key);
}
