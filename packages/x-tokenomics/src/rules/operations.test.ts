import { expect, test } from "vitest";
import { batchOperations, type OperationType } from "./operations.js";

const operation = (type: OperationType, reason: number) => ({ type, reason, module: "m", recipient: "", amount: 2n });

test("batches run by type, then by their reasons as text", () => {
  const operations = [operation("burn", 2), operation("mint", 3), operation("mint", 19), operation("mint", 3)];
  expect(batchOperations(operations)).toMatchObject([
    { type: "mint", reason: 19, amount: 2n, count: 1 },
    { type: "mint", reason: 3, amount: 4n, count: 2 },
    { type: "burn", reason: 2, amount: 2n, count: 1 },
  ]);
});
