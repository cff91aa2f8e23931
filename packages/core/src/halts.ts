import type { Context } from "./context.js";
import { panic } from "./errors.js";

/**
 * Says that pocketd would stop the chain at this point of a block, where the caller is about to go on. The node logs it,
 * and may be set to stop too, before it commits the block.
 */
export function referenceHalts(ctx: Context, reason: string): void {
  if (ctx.mode !== "finalize") return;
  ctx.logger.error({ height: Number(ctx.height) }, `pocketd would halt at this block: ${reason}`);
  ctx.chain.onReferenceHalt?.(reason);
}

/** For code that both messages and block hooks reach. A panic only fails a message, so it is thrown there. */
export function referencePanics(ctx: Context, reason: string): void {
  if (ctx.tx || ctx.message) throw panic(reason);
  referenceHalts(ctx, reason);
}

/** Says that Satchel cannot be sure of pocketd's result for this block. The node treats that like a halt of pocketd's. */
export function referenceDiffers(ctx: Context, reason: string): void {
  if (ctx.mode !== "finalize") return;
  ctx.logger.error({ height: Number(ctx.height) }, `pocketd may give another result for this block: ${reason}`);
  ctx.chain.onReferenceHalt?.(`pocketd may give another result: ${reason}`);
}
