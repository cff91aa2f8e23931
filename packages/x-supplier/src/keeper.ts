import { type Context, withStatus } from "@satchel-chain/core";
import { activeServiceConfigs } from "@satchel-chain/x-shared/rules";
import type { Supplier, SupplierServiceConfig } from "@satchel-chain/x-shared/types";
import type { MsgStakeSupplier, Params } from "./gen/index.js";
import { applyStake, validateStake } from "./msgs/stake-supplier.js";
import { supplierParams } from "./params.js";
import type { SupplierPorts } from "./ports.js";
import { dehydrate, getSupplier, setSupplier } from "./records.js";

import { configs, isInForce, schedule, suppliers } from "./state.js";

/** One supplier's offer of a service. */
export interface ServiceOffer {
  readonly operatorAddress: string;
  readonly activationHeight: bigint;
}

export interface SupplierKeeper {
  getParams(ctx: Context): Params;
  /** With its history, and the services that are in force now. */
  getSupplier(ctx: Context, operator: string): Supplier | undefined;
  /** Stores it with its history. One that has an unstake height joins the unbonding queue. */
  setSupplier(ctx: Context, supplier: Supplier): void;
  /** Without services or history: one read. */
  getDehydratedSupplier(ctx: Context, operator: string): Supplier | undefined;
  /**
   * Stores the owner, the stake and the unstake height, and nothing else. As in pocketd, an unstake height that is set
   * this way neither ends the supplier's services nor puts it in the unbonding queue.
   */
  setDehydratedSupplier(ctx: Context, supplier: Supplier): void;
  /** The supplier's configurations of one service that are in force now, the oldest first. */
  activeServiceConfigs(ctx: Context, operator: string, serviceId: string): SupplierServiceConfig[];
  /** The offers of a service that are in force at a height, by activation height and then by operator. */
  offersAt(ctx: Context, serviceId: string, height: bigint): ServiceOffer[];
  /** The supplier behind an offer, with that configuration as its only service. */
  supplierOf(ctx: Context, serviceId: string, offer: ServiceOffer): Supplier | undefined;
  /** Checks and runs a stake on behalf of its signer, events included, and gives the supplier that results. */
  stakeSupplier(ctx: Context, msg: MsgStakeSupplier): Supplier;
}

export function supplierKeeper(ports: SupplierPorts): SupplierKeeper {
  return {
    getParams: supplierParams.get,
    getSupplier,
    setSupplier,
    getDehydratedSupplier: suppliers.get,
    setDehydratedSupplier: (ctx, supplier) => suppliers.set(ctx, supplier.operatorAddress, dehydrate(supplier)),
    activeServiceConfigs: (ctx, operator, serviceId) =>
      activeServiceConfigs([...configs.values(ctx, { prefix: [operator, serviceId] })], ctx.height),
    offersAt(ctx, serviceId, height) {
      const offers: ServiceOffer[] = [];
      const begun = schedule.entries(ctx, { prefix: [serviceId], to: [serviceId, height] });
      for (const entry of begun) {
        const [, activationHeight, operatorAddress] = entry[0];
        if (isInForce(entry, height)) offers.push({ operatorAddress, activationHeight });
      }
      return offers;
    },
    supplierOf(ctx, serviceId, { operatorAddress, activationHeight }) {
      const supplier = suppliers.get(ctx, operatorAddress);
      const service = configs.get(ctx, [operatorAddress, serviceId, activationHeight])?.service;
      return supplier && service && { ...supplier, services: [service] };
    },
    stakeSupplier(ctx, msg) {
      withStatus("InvalidArgument", () => validateStake(msg, ctx.chain));
      return applyStake(ctx, msg, ports);
    },
  };
}
