import type { ServiceConfigUpdate, SupplierServiceConfig } from "@satchel-chain/x-shared/types";

/**
 * The history after an operator offers `services`, and only those, from `activationHeight` on.
 * An earlier offer of the same service for the same height is replaced, and every other open one ends there.
 */
export function scheduleServices(
  history: readonly ServiceConfigUpdate[],
  operatorAddress: string,
  services: readonly SupplierServiceConfig[],
  activationHeight: bigint,
): ServiceConfigUpdate[] {
  const offered = new Set<string | undefined>(services.map(({ serviceId }) => serviceId));
  const added = services.map(
    (service): ServiceConfigUpdate => ({
      $typeName: "pocket.shared.ServiceConfigUpdate",
      operatorAddress,
      service,
      activationHeight,
      deactivationHeight: 0n,
    }),
  );
  const ended = history
    .filter((update) => update.activationHeight !== activationHeight || !offered.has(update.service?.serviceId))
    .map((update) => (update.deactivationHeight === 0n ? { ...update, deactivationHeight: activationHeight } : update));
  return [...added, ...ended];
}

/**
 * The history of a supplier that leaves. As in pocketd, entries that had already ended are moved to the same height,
 * which puts them back in force until then.
 */
export function endServices(
  history: readonly ServiceConfigUpdate[],
  deactivationHeight: bigint,
): ServiceConfigUpdate[] {
  return history.map((update) => ({ ...update, deactivationHeight }));
}
