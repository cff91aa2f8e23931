import type { Context } from "@satchel-chain/core";
import { blockHashes } from "./state.js";

const NO_HASH = new Uint8Array();

export const blockHash = (ctx: Context, height: bigint): Uint8Array => blockHashes.get(ctx, height) ?? NO_HASH;

export function recordBlockHash(ctx: Context): void {
  if (ctx.block.hash.length > 0) blockHashes.set(ctx, ctx.height, ctx.block.hash);
}
