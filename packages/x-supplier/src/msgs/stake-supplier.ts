import {
  amountOf,
  type ChainBasics,
  type Context,
  coinsOf,
  formatCoin,
  type MsgHandler,
  make,
  mapError,
  statusError,
  withStatus,
} from "@satchel-chain/core";
import {
  isUnbonding,
  positiveUpoktProblem,
  requireAccountAddress,
  sessionEndHeight,
  UPOKT,
  validateSupplierServiceConfigs,
} from "@satchel-chain/x-shared/rules";
import { type Supplier, SupplierSchema } from "@satchel-chain/x-shared/types";
import { invalidAddress, invalidServiceConfig, invalidStake, serviceNotFound } from "../errors.js";
import {
  EventSupplierStakedSchema,
  EventSupplierUnbondingCanceledSchema,
  type MsgStakeSupplier,
  type MsgStakeSupplierResponse,
} from "../gen/index.js";
import { supplierParams } from "../params.js";
import type { SupplierPorts } from "../ports.js";
import { getSupplier, replaceHistory, setStake } from "../records.js";
import { scheduleServices } from "../service-history.js";
import { MODULE } from "../state.js";

const MODULE_ACCOUNT = "/cosmos.auth.v1beta1.ModuleAccount";

const refuse = (cause: Error | string): Error => statusError("InvalidArgument", cause);

export function validateStake(msg: MsgStakeSupplier, chain: ChainBasics): void {
  const { signer, operatorAddress, stake, services } = msg;
  requireAccountAddress(chain, msg.ownerAddress, "owner_address", invalidAddress);
  requireAccountAddress(chain, operatorAddress, "operator_address", invalidAddress);
  requireAccountAddress(chain, signer, "signer", invalidAddress);
  const problem = stake && positiveUpoktProblem(stake);
  if (problem) throw invalidStake(problem);
  if (services.length === 0) return;
  if (signer !== operatorAddress) throw invalidServiceConfig("only the operator may set the services");
  mapError(
    () => validateSupplierServiceConfigs(services, chain.addresses),
    ({ message }) => invalidServiceConfig(message),
  );
}

function authorizeChange(current: Supplier, { signer, ownerAddress }: MsgStakeSupplier): void {
  if (signer === current.ownerAddress) return;
  if (signer !== current.operatorAddress) throw refuse(`${signer} is neither the supplier's owner nor its operator`);
  if (ownerAddress !== current.ownerAddress) throw refuse(`only ${current.ownerAddress} may name a new owner`);
  if (isUnbonding(current)) {
    throw statusError("PermissionDenied", `only the owner, ${current.ownerAddress}, may cancel the unbonding`);
  }
}

/** The signer pays for a rise, and a reduction goes to the owner at once. */
function moveStake(ctx: Context, msg: MsgStakeSupplier, change: bigint, { bank }: SupplierPorts): void {
  if (change > 0n) bank.sendToModule(ctx, msg.signer, MODULE, coinsOf(change, UPOKT));
  if (change < 0n) bank.sendFromModule(ctx, MODULE, msg.ownerAddress, coinsOf(-change, UPOKT));
}

/** Runs a message that has passed `validateStake`. */
export function applyStake(ctx: Context, msg: MsgStakeSupplier, ports: SupplierPorts): Supplier {
  const { ownerAddress, operatorAddress, services } = msg;
  if (ports.auth.getFullAccount(ctx, ownerAddress)?.typeUrl === MODULE_ACCOUNT) {
    throw refuse(invalidAddress(`the owner ${ownerAddress} is a module's account`));
  }
  for (const { serviceId } of services) {
    if (!ports.service.getService(ctx, serviceId)) throw refuse(serviceNotFound(JSON.stringify(serviceId)));
  }

  const current = getSupplier(ctx, operatorAddress);
  if (current) authorizeChange(current, msg);
  const stake = msg.stake ?? current?.stake;
  if (!stake) throw refuse(invalidStake("a new supplier needs a stake"));
  const { minStake, stakingFee } = supplierParams.get(ctx);
  if (amountOf(stake) < amountOf(minStake)) {
    throw refuse(invalidStake(`${formatCoin(stake)} is below the minimum of ${amountOf(minStake)}${UPOKT}`));
  }

  withStatus("Internal", () => moveStake(ctx, msg, amountOf(stake) - amountOf(current?.stake), ports));
  const fee = coinsOf(amountOf(stakingFee), UPOKT);
  withStatus("FailedPrecondition", () => ports.bank.sendToModule(ctx, msg.signer, MODULE, fee));

  const sessionEnd = sessionEndHeight(ports.shared.getParams(ctx), ctx.height);
  const supplier = {
    ...(current ?? make(SupplierSchema)),
    ownerAddress,
    operatorAddress,
    stake,
    unstakeSessionEndHeight: 0n,
  };
  if (services.length > 0) {
    const history = supplier.serviceConfigHistory;
    supplier.serviceConfigHistory = scheduleServices(history, operatorAddress, services, sessionEnd + 1n);
    replaceHistory(ctx, history, supplier.serviceConfigHistory);
  }
  setStake(ctx, supplier);

  if (current && isUnbonding(current)) {
    ctx.emit(EventSupplierUnbondingCanceledSchema, { supplier, sessionEndHeight: sessionEnd, height: ctx.height });
  }
  ctx.emit(EventSupplierStakedSchema, { operatorAddress, sessionEndHeight: sessionEnd });
  return supplier;
}

/** Creates a supplier, or changes its stake, its owner or its services. New services begin with the next session. */
export const stakeSupplier: MsgHandler<MsgStakeSupplier, MsgStakeSupplierResponse, SupplierPorts> = {
  validate: validateStake,
  handle(ctx, msg, ports) {
    applyStake(ctx, msg, ports);
  },
};
