import type { Context } from "@satchel-chain/core";
import { activeServiceConfigs } from "@satchel-chain/x-shared/rules";
import type { ServiceConfigUpdate, Supplier } from "@satchel-chain/x-shared/types";
import { activations, configs, type ScheduleKey, schedule, suppliers, unbonding } from "./state.js";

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

function setConfig(ctx: Context, update: ServiceConfigUpdate): void {
  const key = scheduleKeyOf(update);
  const [serviceId, from, operator] = key;
  configs.set(ctx, [operator, serviceId, from], update);
  schedule.set(ctx, key, update.deactivationHeight);
  if (from >= ctx.height && !activations.has(ctx, [from, serviceId])) activations.add(ctx, [from, serviceId]);
}

type History = readonly ServiceConfigUpdate[];

export function replaceHistory(ctx: Context, stored: History, next: History): void {
  const kept = new Set(stored.length > 0 ? next.map((update) => scheduleKeyOf(update).join()) : []);
  for (const key of stored.map(scheduleKeyOf)) if (!kept.has(key.join())) deleteConfig(ctx, key);
  for (const update of next) setConfig(ctx, update);
}

/** Stores the supplier and its place in the unbonding queue, and leaves its history as it is. */
export function setStake(ctx: Context, supplier: Supplier): void {
  const { operatorAddress } = supplier;
  if (supplier.unstakeSessionEndHeight !== 0n) unbonding.add(ctx, operatorAddress);
  else unbonding.delete(ctx, operatorAddress);
  suppliers.set(ctx, operatorAddress, dehydrate(supplier));
}

export function setSupplier(ctx: Context, supplier: Supplier): void {
  replaceHistory(ctx, historyOf(ctx, supplier.operatorAddress), supplier.serviceConfigHistory);
  setStake(ctx, supplier);
}

export function removeSupplier(ctx: Context, operator: string): void {
  replaceHistory(ctx, historyOf(ctx, operator), []);
  unbonding.delete(ctx, operator);
  suppliers.delete(ctx, operator);
}
