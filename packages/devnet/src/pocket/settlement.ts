import { type Event, eventsOf } from "@satchel-chain/client";
import * as tokenomics from "@satchel-chain/x-tokenomics/types";

/** What became of some claims. */
export interface Settlement {
  readonly settled: tokenomics.EventClaimSettled[];
  readonly expired: tokenomics.EventClaimExpired[];
  readonly discarded: tokenomics.EventClaimDiscarded[];
  readonly slashed: tokenomics.EventSupplierSlashed[];
}

/** @example settlementOf(await client.blockResults(height)) */
export function settlementOf(source: { readonly events: readonly Event[] }): Settlement {
  return {
    settled: eventsOf(source, tokenomics.EventClaimSettledSchema),
    expired: eventsOf(source, tokenomics.EventClaimExpiredSchema),
    discarded: eventsOf(source, tokenomics.EventClaimDiscardedSchema),
    slashed: eventsOf(source, tokenomics.EventSupplierSlashedSchema),
  };
}
