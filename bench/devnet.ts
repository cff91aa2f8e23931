// How long a devnet takes to start, and to go from the first stake to a settled claim, once it is imported.
// After a build: node --import tsx bench/devnet.ts [runs]
import assert from "node:assert/strict";
import { startDevnet } from "@satchel-chain/devnet";

const RELAYS = 10;
const runs = Number(process.argv[2] ?? 21);

interface Cost {
  wall: number;
  cpu: number;
}

async function timed<T>(costs: Cost[], work: () => Promise<T>): Promise<T> {
  const [since, used] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(used);
  costs.push({ wall: performance.now() - since, cpu: (user + system) / 1000 });
  return result;
}

const starts: Cost[] = [];
const lifecycles: Cost[] = [];
for (let run = 0; run < runs; run++) {
  const net = await timed(starts, () => startDevnet({ params: { proof: { proofRequestProbability: 1 } } }));
  const { settled } = await timed(lifecycles, async () => {
    await net.addService({ id: "anvil" });
    const application = await net.stakeApplication({ service: "anvil" });
    const supplier = await net.stakeSupplier({ services: ["anvil"] });
    await net.mineTo("session");
    await net.serve({ application, supplier, relays: RELAYS });
    return net.settle();
  });
  assert.equal(settled[0]?.numRelays, BigInt(RELAYS));
  await net.close();
}

function summary(costs: Cost[], target: number): object {
  const median = (key: keyof Cost) => costs.map((cost) => cost[key]).sort((a, b) => a - b)[costs.length >> 1];
  const figures = {
    first: costs[0]?.wall,
    "first, CPU": costs[0]?.cpu,
    median: median("wall"),
    "median, CPU": median("cpu"),
    target,
  };
  return Object.fromEntries(Object.entries(figures).map(([name, ms = 0]) => [name, Math.round(ms)]));
}

console.log(`Milliseconds, over ${runs} runs in one process. The first also pays for compiling.`);
console.table({ start: summary(starts, 150), "stake to settled claim": summary(lifecycles, 500) });
