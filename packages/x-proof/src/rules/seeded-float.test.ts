import { readFileSync } from "node:fs";
import { fromHex } from "@satchel-chain/crypto";
import { expect, test } from "vitest";
import { seededFloat } from "./seeded-float.js";

const vectors = new URL("../../../../conformance/data/vectors/proof-sampling.json", import.meta.url);

test("draws the floats that Go draws", () => {
  const { cases }: { cases: { seed: string; sample: number }[] } = JSON.parse(readFileSync(vectors, "utf8"));
  expect(cases.length).toBeGreaterThan(100);
  expect(cases.map(({ seed }) => seededFloat(fromHex(seed)))).toEqual(cases.map(({ sample }) => sample));
});
