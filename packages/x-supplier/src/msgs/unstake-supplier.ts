import { type MsgHandler, statusError } from "@satchel-chain/core";
import {
  isUnbonding,
  requireAccountAddress,
  sessionEndHeight,
  supplierUnbondingEndHeight,
} from "@satchel-chain/x-shared/rules";
import { alreadyUnbonding, invalidAddress, notFound } from "../errors.js";
import {
  EventSupplierUnbondingBeginSchema,
  type MsgUnstakeSupplier,
  type MsgUnstakeSupplierResponse,
  SupplierUnbondingReason,
} from "../gen/index.js";
import type { SupplierPorts } from "../ports.js";
import { historyOf, setSupplier } from "../records.js";
import { endServices } from "../service-history.js";
import { suppliers } from "../state.js";

/** The supplier serves until this session ends, and then waits out the unbonding period. */
export const unstakeSupplier: MsgHandler<MsgUnstakeSupplier, MsgUnstakeSupplierResponse, SupplierPorts> = {
  validate(msg, chain) {
    requireAccountAddress(chain, msg.signer, "signer", invalidAddress);
    requireAccountAddress(chain, msg.operatorAddress, "operator_address", invalidAddress);
  },
  handle(ctx, { signer, operatorAddress }, { shared }) {
    const current = suppliers.get(ctx, operatorAddress);
    if (!current) throw statusError("NotFound", notFound(operatorAddress));
    if (signer !== operatorAddress && signer !== current.ownerAddress) {
      throw statusError("PermissionDenied", `${signer} is neither the supplier's owner nor its operator`);
    }
    if (isUnbonding(current)) throw statusError("FailedPrecondition", alreadyUnbonding(operatorAddress));

    const params = shared.getParams(ctx);
    const sessionEnd = sessionEndHeight(params, ctx.height);
    const supplier = { ...current, unstakeSessionEndHeight: sessionEnd };
    const serviceConfigHistory = endServices(historyOf(ctx, operatorAddress), sessionEnd + 1n);
    setSupplier(ctx, { ...supplier, serviceConfigHistory });
    ctx.emit(EventSupplierUnbondingBeginSchema, {
      supplier,
      reason: SupplierUnbondingReason.VOLUNTARY,
      sessionEndHeight: sessionEnd,
      unbondingEndHeight: supplierUnbondingEndHeight(params, supplier),
    });
  },
};
