import { afterEach, expect, it, vi } from "vitest";
import { curves } from "../node/curves.js";
import { createPrepare } from "../node/kernel/index.js";
import { ORDER, scalarToBytes } from "../scalar.js";
import { Links, TABLES } from "./links.js";
import { PointCache } from "./points.js";

afterEach(() => void vi.unstubAllGlobals());

const pointBytes = (key: bigint) => curves.secp256k1.publicKey(scalarToBytes(key));

/** Of a member whose key is 5, with a kernel that has not started. */
function startLink() {
  const prepare = vi.fn(createPrepare(() => curves.group.decompress(pointBytes(1n))!));
  const sum = vi.fn(curves.group.sum);
  const group = { ...curves.group, prepare, sum };
  const points = new PointCache(group);
  const links = new Links(group, points);
  const pointOf = (key: bigint) => points.find(pointBytes(key))!;
  const [member, image] = [pointOf(5n), pointOf(7n)];
  const use = (times: number, c = 3n ** 160n, s = 5n ** 110n) =>
    Array.from({ length: times }, () => links.of(member, image, c, s));
  return { prepare, sum, use, plain: () => links.withoutTables(member, image, 3n ** 160n, 5n ** 110n) };
}

it("gives the same points before its tables, and with each size", () => {
  const { prepare, sum, use } = startLink();
  const results = use(TABLES[1]!.uses + 1);
  expect(new Set(results.map(String)).size).toBe(1);
  expect(prepare.mock.calls.map((call) => call[3])).toEqual(["small", "large"]);
  expect(sum).toHaveBeenCalledTimes(TABLES[0]!.uses - 1);
});

it("makes no tables for a caller that wants none", () => {
  const { prepare, use, plain } = startLink();
  const results = Array.from({ length: 2 * TABLES[0]!.uses }, plain);
  expect(results.at(-1)).toEqual(use(1)[0]);
  expect(prepare).not.toHaveBeenCalled();
});

it("finds the point at infinity with tables too", () => {
  const results = startLink().use(TABLES[0]!.uses + 1, 1n, ORDER - 5n);
  expect(results.at(-1)).toEqual([undefined, results[0]![1]]);
});

it("works without WebAssembly", () => {
  vi.stubGlobal("WebAssembly", undefined);
  const { sum, use } = startLink();
  expect(new Set(use(20).map(String)).size).toBe(1);
  expect(sum).toHaveBeenCalledTimes(20);
});
