import type { Context } from "@satchel-chain/core";
import { activeServiceConfigs } from "@satchel-chain/x-shared/rules";
import type { ServiceConfigUpdate, Supplier } from "@satchel-chain/x-shared/types";

import { configs, type ScheduleKey, schedule, suppliers, unbonding } from "./state.js";

// A supplier is stored in parts. These functions take it apart and put it together.

const scheduleKeyOf = ({ service, activationHeight, operatorAddress }: ServiceConfigUpdate): ScheduleKey => [
  service?.serviceId ?? "",
  activationHeight,
  operatorAddress,
];

export const historyOf = (ctx: Context, operator: string): ServiceConfigUpdate[] => [
  ...configs.values(ctx, { prefix: [operator] }),
];

/** Adds the history, and the services that are in force now. */
export function hydrate(ctx: Context, supplier: Supplier): Supplier {
  const serviceConfigHistory = historyOf(ctx, supplier.operatorAddress);
  return { ...supplier, services: activeServiceConfigs(serviceConfigHistory, ctx.height), serviceConfigHistory };
}

export const dehydrate = (supplier: Supplier): Supplier => ({ ...supplier, services: [], serviceConfigHistory: [] });

export function getSupplier(ctx: Context, operator: string): Supplier | undefined {
  const stored = suppliers.get(ctx, operator);
  return stored && hydrate(ctx, stored);
}

export function deleteConfig(ctx: Context, key: ScheduleKey): void {
  const [serviceId, activationHeight, operator] = key;
  configs.delete(ctx, [operator, serviceId, activationHeight]);
  schedule.delete(ctx, key);
}

function replaceHistory(ctx: Context, operator: string, history: readonly ServiceConfigUpdate[]): void {
  const kept = new Set(history.map((update) => scheduleKeyOf(update).join()));
  for (const update of historyOf(ctx, operator)) {
    const key = scheduleKeyOf(update);
    if (!kept.has(key.join())) deleteConfig(ctx, key);
  }
  for (const update of history) {
    const key = scheduleKeyOf(update);
    configs.set(ctx, [update.operatorAddress, key[0], update.activationHeight], update);
    schedule.set(ctx, key, update.deactivationHeight);
  }
}

/** Stores the supplier and its place in the unbonding queue, and leaves its history as it is. */
export function setStake(ctx: Context, supplier: Supplier): void {
  const { operatorAddress } = supplier;
  if (supplier.unstakeSessionEndHeight !== 0n) unbonding.add(ctx, operatorAddress);
  else unbonding.delete(ctx, operatorAddress);
  suppliers.set(ctx, operatorAddress, dehydrate(supplier));
}

export function setSupplier(ctx: Context, supplier: Supplier): void {
  replaceHistory(ctx, supplier.operatorAddress, supplier.serviceConfigHistory);
  setStake(ctx, supplier);
}

export function removeSupplier(ctx: Context, operator: string): void {
  replaceHistory(ctx, operator, []);
  unbonding.delete(ctx, operator);
  suppliers.delete(ctx, operator);
}
