import fc from "fast-check";
import { expect, it } from "vitest";
import { MemoryDatabase } from "./memory.js";

it("lists the keys that a sorted set would", async () => {
  const key = fc.nat(4000).map(String);
  const changes = fc.array(fc.tuple(key, fc.nat(3)), { maxLength: 5000, size: "max" });
  const property = fc.asyncProperty(changes, key, key, async (steps, gte, lt) => {
    const database = new MemoryDatabase();
    await database.write(steps.map(([name, put]) => [name, put ? new Uint8Array() : undefined]));
    const kept = [...new Map(steps)].filter(([, put]) => put).map(([name]) => name);
    const listed: string[] = [];
    for await (const run of database.keys(gte, lt)) listed.push(...run);
    expect(listed).toEqual(kept.filter((name) => name >= gte && name < lt).sort());
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});
