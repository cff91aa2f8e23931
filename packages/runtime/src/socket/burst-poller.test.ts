import { expect, test } from "vitest";
import { BurstPoller } from "./burst-poller.js";

/** The share of answers after which it polls, when the next request comes `gapMs(i)` later. */
function pollingShare(gapMs: (i: number) => number): number {
  const poller = new BurstPoller();
  let polls = 0;
  // Times long past, so that it never really polls.
  for (let i = 0, now = -1e9; i < 10_000; i++) {
    if (poller.answered(now)) polls++;
    now += gapMs(i);
    poller.asked(now);
  }
  return polls / 10_000;
}

test.each([
  ["a burst", () => 0.2, 0.97, 1],
  ["a burst with a pause now and then", (i: number) => (i % 50 === 49 ? 100 : 0.2), 0.95, 1],
  ["calls that are far apart", () => 100, 0, 0.02],
  ["a caller that is late one time in three", (i: number) => (i % 3 === 0 ? 2 : 0.2), 0, 0.05],
  ["a burst that ends", (i: number) => (i < 5000 ? 0.2 : 100), 0.47, 0.51],
])("it polls as far as that pays in %s", (_, gapMs, least, most) => {
  expect(pollingShare(gapMs)).toBeGreaterThanOrEqual(least);
  expect(pollingShare(gapMs)).toBeLessThanOrEqual(most);
});
