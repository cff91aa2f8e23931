import type { AssessedClaim } from "./assess-claims.js";
import type { Settlement } from "./settlement.js";

/** Tells x-service how many relays were in the settled tries, from which it sets the next session's difficulty. */
export function adjustDifficulties({ ctx, ports }: Settlement, settled: readonly AssessedClaim[]): void {
  const relays = new Map<string, bigint>();
  for (const { header, worth } of settled) {
    relays.set(header.serviceId, BigInt.asUintN(64, (relays.get(header.serviceId) ?? 0n) + worth.numRelays));
  }
  ports.service.updateDifficulties(ctx, relays);
}
