import fc from "fast-check";
import { expect, test } from "vitest";
import type { Digest } from "../digest/block.js";
import { newEntry } from "../digest/entry.js";
import { Connection } from "./connection.js";
import { readClaims, readReport } from "./report.js";
import { addBlocks, dropFrom } from "./write.js";

/** A day has 400 blocks, and each block has a claim that paid its height. */
function blockAt(height: number): Digest {
  const claim = { outcome: "settled", sessionEnd: height, relays: 1n, claimed: 1n, settled: 1n, error: "" } as const;
  const entry = newEntry({ service: "anvil", supplier: `supplier${height % 3}`, application: "app" }, claim);
  entry.ofSupplier.paid = BigInt(height);
  return { height, hash: "", time: new Date(height * 216_000), entries: [entry], txs: [], newOwners: new Map() };
}

const height = fc.noBias(fc.integer({ min: 1, max: 900 }));
const step = fc.record({
  first: height,
  length: fc.nat(300),
  isRevert: fc.constantFrom(false, false, true),
  from: height,
  to: height,
});

test("a report of any range counts each block once, in whatever order blocks came and went", () => {
  const property = fc.property(fc.array(step, { minLength: 4, maxLength: 8 }), (steps) => {
    const db = new Connection();
    let known: number[] = [];
    for (const { first, length, isRevert, from, to } of steps) {
      const heights = Array.from({ length }, (_, at) => first + at);
      if (isRevert) dropFrom(db, first);
      else addBlocks(db, heights.map(blockAt));
      known = isRevert ? known.filter((each) => each < first) : [...new Set([...known, ...heights])];
      for (const range of [
        { from, to },
        { from: 1, to: 2000 },
      ]) {
        const counted = known.filter((each) => each >= range.from && each <= range.to).sort((a, b) => b - a);
        expect(readReport(db, range, "supplier").total.paid).toBe(BigInt(counted.reduce((a, b) => a + b, 0)));
        const { claims, total } = readClaims(db, range, 90, 20);
        expect([claims.map((claim) => claim.height), total]).toEqual([counted.slice(90, 110), counted.length]);
      }
    }
    db.close();
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
