// Messages may send messages as deep as their gas reaches, which is far deeper than the call stack. So a handler that
// sends one pauses, and the router keeps the paused handlers in a list.
import type { Any } from "@bufbuild/protobuf/wkt";
import type { ChainEvent, Context } from "./context.js";
import type { TxMessage } from "./transaction.js";

export interface Dispatched {
  response: Any;
  events: ChainEvent[];
}

/** Work that pauses for each message that it sends. Call one from another with `yield*`. */
export type Sending<Result> = Generator<readonly [Context, TxMessage], Result, Dispatched>;

type Steps<Args extends unknown[], Result> = (ctx: Context, ...args: Args) => Sending<Result>;

/** `ctx.chain.dispatch`, without a frame on the call stack. */
export function* send(ctx: Context, message: TxMessage): Sending<Dispatched> {
  return yield [ctx, message];
}

/** `ctx.attempt`, for work that sends messages. */
export function* attemptSending<Result>(ctx: Context, work: Steps<[], Result>): Sending<Result> {
  const trial = ctx.with({ events: [] });
  const savepoint = ctx.state.savepoint();
  try {
    const result = yield* work(trial);
    for (const event of trial.events) ctx.events.push(event);
    return result;
  } catch (error) {
    savepoint.undo();
    throw error;
  } finally {
    savepoint.release();
  }
}

/** Gives a paused handler what came of its message: the result of `outcome`, or its error. */
function resume<Result>(paused: Sending<Result>, outcome: () => Dispatched): ReturnType<Sending<Result>["next"]> {
  let dispatched: Dispatched;
  try {
    dispatched = outcome();
  } catch (error) {
    return paused.throw(error);
  }
  return paused.next(dispatched);
}

/**
 * Makes the `handle` of a message that sends others.
 *
 * @example
 * handle: sending(function* (ctx, msg) {
 *   const { events } = yield* send(ctx, ctx.chain.decodeMessage(msg.inner));
 * }),
 */
export function sending<Args extends unknown[], Result>(
  steps: Steps<Args, Result>,
): (ctx: Context, ...args: Args) => Result {
  function handle(ctx: Context, ...args: Args): Result {
    const work = steps(ctx, ...args);
    for (let step = work.next(); ; ) {
      if (step.done) return step.value;
      const [inner, message] = step.value;
      step = resume(work, () => inner.chain.dispatch(inner, message));
    }
  }
  return Object.assign(handle, { steps });
}

/** What `sending` made this function from, if it did. */
export const stepsOf = <Args extends unknown[], Result>(
  handle: (ctx: Context, ...args: Args) => Result,
): Steps<Args, Result> | undefined => (handle as { steps?: Steps<Args, Result> }).steps;
