import type { Context } from "@satchel-chain/core";
import type { Params } from "./gen/index.js";
import { tokenomicsParams } from "./params.js";

export interface TokenomicsKeeper {
  getParams(ctx: Context): Params;
}

export const tokenomicsKeeper = (): TokenomicsKeeper => ({ getParams: tokenomicsParams.get });
