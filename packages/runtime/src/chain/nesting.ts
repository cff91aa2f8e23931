import {
  type Context,
  type Dispatched,
  panic,
  referenceDiffers,
  referenceHalts,
  type Sending,
  type TxMessage,
} from "@satchel-chain/core";

/** Only gas bounds the depth in pocketd, until its stack ends and the process with it. That is well before this. */
const MAX_DEPTH = 100_000;
/** For handlers that call `dispatch`, and so wait on the call stack. Its size differs between nodes, and must not decide. */
const MAX_WAITING_CALLS = 100;

type Dispatching = (ctx: Context, message: TxMessage) => Sending<Dispatched>;
type Outcome = { readonly dispatched?: Dispatched } | { readonly error: unknown };

/** Gives the function that runs a message, and those that it sends at any depth. */
export function nestedDispatch(dispatching: Dispatching): (ctx: Context, message: TxMessage) => Dispatched {
  const paused: Sending<Dispatched>[] = [];
  let waitingCalls = 0;

  function begin(ctx: Context, message: TxMessage): Outcome {
    if (paused.length < MAX_DEPTH) {
      paused.push(dispatching(ctx, message));
      return {};
    }
    const reason = `messages run inside each other more than ${MAX_DEPTH} deep`;
    referenceHalts(ctx, reason);
    return { error: panic(reason) };
  }

  function advance(innermost: Sending<Dispatched>, last: Outcome): Outcome {
    let step: ReturnType<typeof innermost.next>;
    try {
      step = "error" in last ? innermost.throw(last.error) : innermost.next(last.dispatched as Dispatched);
    } catch (error) {
      paused.pop();
      return { error };
    }
    if (!step.done) return begin(...step.value);
    paused.pop();
    return { dispatched: step.value };
  }

  return (ctx, message) => {
    if (waitingCalls >= MAX_WAITING_CALLS) {
      const reason = `more than ${MAX_WAITING_CALLS} handlers wait for a message that they have dispatched`;
      referenceDiffers(ctx, reason);
      throw panic(reason);
    }
    const outer = paused.length;
    waitingCalls++;
    try {
      let outcome = begin(ctx, message);
      while (paused.length > outer) outcome = advance(paused.at(-1) as Sending<Dispatched>, outcome);
      if ("error" in outcome) throw outcome.error;
      return outcome.dispatched as Dispatched;
    } finally {
      waitingCalls--;
      paused.length = outer;
    }
  };
}
