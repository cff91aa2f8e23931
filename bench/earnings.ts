// Indexes a week of mainnet-sized blocks from a made-up node, and times reports from the index.
// After a build: node --import tsx bench/earnings.ts [--sessions 504] [--claims 3000] [--index DIR]
// With --index the index is kept there, and a later run adds only the sessions that it lacks.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type EarningsIndex, type Grouping, openEarnings, type Selection, type TxQuery } from "@satchel-chain/earnings";
import { BLOCKS_PER_SESSION, madeUpNode, PAID_PER_CLAIM } from "./workload/settled-blocks.js";

const REPORT_BUDGET_MS = 1000;
const MEMORY_BUDGET_MIB = 768;

const { values } = parseArgs({
  options: {
    sessions: { type: "string", default: "504" },
    claims: { type: "string", default: "3000" },
    index: { type: "string" },
  },
});
const [sessions, claims] = [Number(values.sessions), Number(values.claims)];
const { node, sample } = madeUpNode(sessions, claims);
const folder = values.index ?? mkdtempSync(join(tmpdir(), "satchel-bench-"));
const mib = (bytes: number): number => Math.round(bytes / 2 ** 20);
const peakMemory = (): number => mib(process.resourceUsage().maxRSS * 1024);

async function timed(what: string, work: () => Promise<unknown>): Promise<number> {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  await work();
  const [elapsed, { user, system }] = [performance.now() - start, process.cpuUsage(cpu)];
  console.log(
    `${what.padEnd(52)} ${elapsed.toFixed(0).padStart(8)} ms, ${((user + system) / 1000).toFixed(0)} ms of CPU`,
  );
  return elapsed;
}

async function fill(): Promise<void> {
  const index = openEarnings({ folder });
  const peaks: number[] = [];
  const onProgress = (done: number, total: number): void => {
    peaks[Math.ceil((4 * done) / total) - 1] = peakMemory();
  };
  const had = ((await index.spans())[0]?.last ?? 0) / BLOCKS_PER_SESSION;
  await timed(`index ${sessions - had} sessions of ${claims} claims`, () => index.sync(node, { onProgress }));
  await index.close();
  if (peaks.length > 0) console.log(`peak memory after each quarter: ${peaks.join(", ")} MiB`);
  console.log(`size on disk: ${mib(statSync(join(folder, "earnings.sqlite")).size)} MiB`);
}

/** Of an index that is opened anew, as by a command. */
async function ask(what: string, question: (index: EarningsIndex) => Promise<void>): Promise<void> {
  const index = openEarnings({ folder });
  if ((await timed(what, () => question(index))) > REPORT_BUDGET_MS) process.exitCode = 1;
  await index.close();
}

async function askReports(): Promise<void> {
  const reports: [string, Selection, Grouping][] = [
    ["every supplier, by supplier", {}, "supplier"],
    ["a supplier, by day", { supplier: sample.supplier }, "day"],
    ["an owner, by supplier", { owner: sample.owner }, "supplier"],
    ["an application, by day", { application: sample.application }, "day"],
    ["a service, by supplier", { service: sample.service }, "supplier"],
    ["the DAO, by service", { recipient: sample.dao }, "service"],
  ];
  const ranges = [
    { days: "whole days", range: {}, settlements: sessions },
    // All but one block of the first day and of the last are in it, so neither day's sums can be used.
    { days: "cut days", range: { from: 2, to: sessions * BLOCKS_PER_SESSION - 1 }, settlements: sessions - 1 },
  ];
  for (const [what, selection, by] of reports) {
    for (const { days, range, settlements } of ranges) {
      await ask(`${what}, ${days}`, async (index) => {
        const { rows, total } = await index.report({ ...selection, ...range }, by);
        assert.ok(rows.length > 0);
        if (Object.keys(selection).length === 0)
          assert.equal(total.paid, BigInt(settlements * claims) * PAID_PER_CLAIM);
      });
    }
  }
}

async function askLists(): Promise<void> {
  await ask("the last page of all claims", async (index) => {
    assert.equal((await index.claims({}, { offset: sessions * claims - 25 })).claims.length, 25);
  });
  let hash = "";
  const searches: [string, () => TxQuery][] = [
    ["transactions of the account that is in all", () => ({ account: sample.collector })],
    ["transactions of a supplier", () => ({ account: sample.supplier })],
    ["transactions of a type", () => ({ text: "proof" })],
    ["a transaction by its hash", () => ({ hash })],
  ];
  for (const [what, query] of searches) {
    await ask(what, async (index) => {
      hash = (await index.transactions(query())).at(-1)?.hash ?? assert.fail("none was found");
    });
  }
}

try {
  await fill();
  await askReports();
  await askLists();
  console.log(`peak memory: ${peakMemory()} MiB, of ${MEMORY_BUDGET_MIB} allowed`);
  if (peakMemory() > MEMORY_BUDGET_MIB) process.exitCode = 1;
} finally {
  if (values.index === undefined) rmSync(folder, { recursive: true });
}
