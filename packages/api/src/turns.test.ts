import { expect, onTestFinished, test, vi } from "vitest";
import { nextStep, searchInTurn, takeTurn } from "./turns.js";

/** Requests that come together, each of which moves the clock by its cost. Gives their order, and the rests between. */
async function served(costs: number[]) {
  let now = 0;
  const log: string[] = [];
  onTestFinished(() => void vi.restoreAllMocks());
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.spyOn(globalThis, "setTimeout").mockImplementation((resume, ms) => {
    log.push(`rest ${ms}`);
    return setImmediate(resume) as never;
  });
  const request = async (cost: number, index: number) => {
    await takeTurn();
    now += cost;
    log.push(`${index}`);
  };
  await Promise.all(costs.map(request));
  await takeTurn();
  return log.join(", ");
}

test.each([
  [[1, 1, 1, 9, 9], "0, 1, 2, 3, 4"],
  [[100, 300, 1], "0, rest 100, 1, rest 300, 2"],
  [[9000, 1], "0, rest 1000, 1"],
])("requests that cost %j ms leave the thread to the chain: %s", async (costs, expected) => {
  expect(await served(costs)).toBe(expected);
});

test("a request with several steps ends before the next begins", async () => {
  const log: string[] = [];
  async function request(name: string) {
    await takeTurn();
    log.push(`${name} begins`);
    await nextStep();
    log.push(`${name} ends`);
  }
  await Promise.all(["a", "b"].map(request));
  expect(log).toEqual(["a begins", "a ends", "b begins", "b ends"]);
});

test("three searches run at once, and one that fails gives up its place", async () => {
  let [running, most] = [0, 0];
  async function search(index: number) {
    most = Math.max(most, ++running);
    await takeTurn();
    running--;
    if (index % 2) throw new Error("failed");
  }
  const outcomes = await Promise.allSettled(
    Array.from({ length: 20 }, (_, index) => searchInTurn(() => search(index))),
  );
  expect([most, outcomes.filter(({ status }) => status === "fulfilled").length]).toEqual([3, 10]);
});
