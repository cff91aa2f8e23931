import { expect, test } from "vitest";
import { Memory } from "./memory.js";

test("it forgets the answer that was used longest ago", async () => {
  const memory = new Memory<number>(2);
  const asked: string[] = [];
  for (const key of "abacab") await memory.get(key, async () => asked.push(key));
  expect(asked.join("")).toBe("abcb");
});

test("it asks again after a failure", async () => {
  const memory = new Memory<number>(2);
  await expect(memory.get("a", () => Promise.reject(new Error("down")))).rejects.toThrow("down");
  expect(await memory.get("a", async () => 1)).toBe(1);
});
