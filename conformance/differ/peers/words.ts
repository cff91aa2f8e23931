import type { Message } from "@bufbuild/protobuf";
import { type Module, type MsgHandler, stepsOf, wording } from "@satchel-chain/core";
import { sha256, toHex } from "@satchel-chain/crypto";
import { failureNoter } from "../../../packages/runtime/src/chain/failures.js";

export const idOfTx = (bytes: Uint8Array): string => toHex(sha256(bytes));

/** The same modules, which also note for each failed transaction what a proposal would have stored for its message. */
export function notingWords(modules: readonly Module[], words: Map<string, string | undefined>): Module[] {
  const note = failureNoter(modules);
  function noting(handler: MsgHandler<Message, Message>): MsgHandler<Message, Message> {
    const handle: typeof handler.handle = (ctx, msg, ports) => {
      try {
        return handler.handle(ctx, msg, ports);
      } catch (error) {
        if (ctx.mode === "finalize" && ctx.message && ctx.tx?.messages.includes(ctx.message)) {
          note(error, ctx, ctx.message);
          const failed = wording.failedMessageOf(error);
          if (failed) words.set(idOfTx(ctx.tx.bytes), failed.text());
        }
        throw error;
      }
    };
    return { ...handler, handle: Object.assign(handle, { steps: stepsOf(handler.handle) }) };
  }
  return modules.map((module) => ({
    ...module,
    msgs: (module.msgs ?? []).map(({ service, handlers }) => ({
      service,
      handlers: Object.fromEntries(Object.entries(handlers).map(([name, handler]) => [name, noting(handler)])),
    })),
  }));
}
