import { type Context, type Dispatched, memoryContext, send, type TxMessage } from "@satchel-chain/core";
import { expect, test, vi } from "vitest";
import { nestedDispatch } from "./nesting.js";

const [message, done] = [{} as TxMessage, { events: [] } as unknown as Dispatched];

function inBlock() {
  const [onReferenceHalt, ctx] = [vi.fn(), memoryContext()];
  return { onReferenceHalt, ctx: ctx.with({ mode: "finalize", chain: { ...ctx.chain, onReferenceHalt } }) };
}

test("an error from deeper than the call stack passes every level, and the next message starts afresh", () => {
  let [entered, left] = [0, 0];
  const dispatch = nestedDispatch(function* (ctx) {
    try {
      if (++entered % 20_000 === 0) throw new Error("the bottom");
      return yield* send(ctx, message);
    } finally {
      left++;
    }
  });
  for (const total of [20_000, 40_000]) {
    expect(() => dispatch(inBlock().ctx, message)).toThrow("the bottom");
    expect(left).toBe(total);
  }
});

test("handlers that wait on the call stack are stopped at a fixed depth, and the node is told", () => {
  const { ctx, onReferenceHalt } = inBlock();
  // biome-ignore lint/correctness/useYield: this handler calls `dispatch`, and so never pauses
  const dispatch: (ctx: Context, message: TxMessage) => Dispatched = nestedDispatch(function* (inner) {
    dispatch(inner, message);
    return done;
  });
  expect(() => dispatch(ctx, message)).toThrow("more than 100 handlers");
  expect(onReferenceHalt).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("may give another result"));
});
