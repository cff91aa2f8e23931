import { amountOf, type Context } from "@satchel-chain/core";
import type { Params as SharedParams } from "@satchel-chain/x-shared/types";
import type { Params } from "../gen/index.js";
import { tokenomicsParams } from "../params.js";
import type { TokenomicsPorts } from "../ports.js";

/** What every step of one block's settlement works with. */
export interface Settlement {
  readonly ctx: Context;
  readonly ports: TokenomicsPorts;
  readonly params: Params;
  /** The live ones. Prices and windows follow those of a claim's own session. */
  readonly sharedParams: SharedParams;
  readonly minApplicationStake: bigint;
}

export function openSettlement(ctx: Context, ports: TokenomicsPorts): Settlement {
  return {
    ctx,
    ports,
    params: tokenomicsParams.get(ctx),
    sharedParams: ports.shared.getParams(ctx),
    minApplicationStake: amountOf(ports.application.getParams(ctx).minStake),
  };
}

/** `load`, called at most once for each key. A load that throws is tried again. */
export function oncePerKey<K, V>(load: (key: K) => V): (key: K) => V {
  const loaded = new Map<K, V>();
  return (key) => {
    if (!loaded.has(key)) loaded.set(key, load(key));
    return loaded.get(key) as V;
  };
}
