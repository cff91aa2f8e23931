import { expect, test } from "vitest";
import { progressBar } from "./progress.js";

test.each([
  [true, [expect.stringMatching(/^\rSimulating █{15}░{15} 50%$/), expect.stringContaining("100%"), "\r\u001b[K"]],
  [false, []],
])("on a terminal (%s) it draws each percent once, and clears its line", (isTTY, expected) => {
  const written: string[] = [];
  const bar = progressBar({ isTTY, write: (text) => written.push(text) });
  for (const done of [0.5, 0.501, 1]) bar.update(done);
  bar.clear();
  expect(written).toEqual(expected);
});
