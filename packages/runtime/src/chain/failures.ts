import { type ChainError, type Context, isFatal, type Module, type TxMessage, wording } from "@satchel-chain/core";

/** Notes on an error which message it came from, and how to find pocketd's words for it. */
export type FailureNoter = (error: unknown, ctx: Context, message: TxMessage) => void;

function textIn(entry: wording.Entry, { message }: TxMessage, failure: wording.Failure): string | undefined {
  try {
    return entry.rows(message, failure).find(Boolean) || undefined;
  } catch (error) {
    // A row may trip over a message that failed an earlier check. No block may halt for that.
    failure.ctx.logger.debug({ err: error }, "a table of wording could not be read");
    return undefined;
  }
}

export function failureNoter(modules: readonly Module[]): FailureNoter {
  const entries = modules.flatMap((module) => module.wording ?? []);
  const ofKeepers = entries.filter(({ typeName }) => typeName === undefined);
  return (error, ctx, message) => {
    if (typeof error !== "object" || error === null || isFatal(error)) return;
    function text(): string | undefined {
      const free = ctx.scratch().unmetered();
      function knownWords(each: ChainError): wording.Row {
        if (each.status && each.cause && !wording.attachedTo(each))
          return wording.withStatusOf(each, knownWords(each.cause as ChainError));
        return (
          wording.attachedTo(each) ??
          ofKeepers.map((entry) => textIn(entry, message, { ctx: free, error: each })).find(Boolean)
        );
      }
      const failure = { ctx: free, error: error as Error, known: knownWords(error as ChainError) };
      // The Cosmos SDK's router says this before any handler runs.
      if (!ctx.chain.allows(free, message.typeUrl)) {
        return `circuit breaker disables execution of this message: ${message.typeUrl}`;
      }
      const own = entries.filter(({ typeName }) => typeName === message.schema.typeName);
      return [...own, ...ofKeepers].map((entry) => textIn(entry, message, failure)).find(Boolean);
    }
    const value: wording.FailedMessage = { message, text };
    Reflect.defineProperty(error, "failedMessage", { value, configurable: true });
  };
}
