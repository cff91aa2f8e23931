import { expect, it } from "vitest";
import { group } from "../node/group.js";
import { PointCache } from "./points.js";

it("keeps the points in use, and forgets the others", () => {
  const cache = new PointCache({ ...group, decompress: (bytes) => bytes });
  const find = (id: number) => cache.find(Uint8Array.of(id >> 8, id, ...new Uint8Array(31)));
  const [used, unused] = [find(0), find(1)];
  for (let id = 2; id < 9000; id++) find(id % 1000 === 0 ? 0 : id);
  expect(find(0)).toBe(used);
  expect(find(1)).not.toBe(unused);
});
