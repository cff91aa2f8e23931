import {
  amountOf,
  type ChainBasics,
  type Coin,
  type Context,
  coinsOf,
  formatCoin,
  type GrpcStatus,
  type MsgHandler,
  make,
  mapError,
  panic,
  statusError,
  withStatus,
  wording,
} from "@satchel-chain/core";
import {
  currentSessionEnd,
  isUnbonding,
  nextSessionStart,
  requireAccountAddress,
  stakeProblem,
  UPOKT,
  upokt,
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
import { getSupplier, setSupplier } from "../records.js";
import { scheduleServices } from "../service-history.js";
import { MODULE } from "../state.js";
import { stakeWords } from "../wording.js";

type Staked = Supplier & { readonly stake: Coin };

const MODULE_ACCOUNT = "/cosmos.auth.v1beta1.ModuleAccount";

const refuse = (cause: Error, words: string, status: GrpcStatus = "InvalidArgument"): Error =>
  statusError(status, wording.attach(cause, words));

export function validateStake(msg: MsgStakeSupplier, chain: ChainBasics): void {
  const { signer, operatorAddress, stake, services } = msg;
  requireAccountAddress(chain, msg.ownerAddress, "owner_address", invalidAddress);
  requireAccountAddress(chain, operatorAddress, "operator_address", invalidAddress);
  requireAccountAddress(chain, signer, "signer", invalidAddress);
  const problem = stake && stakeProblem(stake);
  if (problem) throw invalidStake(problem);
  if (services.length === 0) return;
  if (signer !== operatorAddress) throw invalidServiceConfig("only the operator may set the services");
  mapError(
    () => validateSupplierServiceConfigs(services, chain.addresses),
    ({ message }) => invalidServiceConfig(message),
  );
}

function authorizeChange(current: Supplier, msg: MsgStakeSupplier): void {
  const { signer, ownerAddress } = msg;
  if (signer === current.ownerAddress) return;
  if (signer !== current.operatorAddress)
    throw refuse(new Error(`${signer} is neither the supplier's owner nor its operator`), stakeWords.stranger(msg));
  if (ownerAddress !== current.ownerAddress)
    throw refuse(
      new Error(`only ${current.ownerAddress} may name a new owner`),
      stakeWords.newOwner(signer, current.ownerAddress),
    );
}

/** The supplier as the message would leave it. */
function restaked(
  ctx: Context,
  current: Supplier | undefined,
  msg: MsgStakeSupplier,
  { shared }: SupplierPorts,
): Staked {
  const { ownerAddress, operatorAddress, services } = msg;
  const stake = msg.stake ?? current?.stake;
  if (!stake) throw refuse(invalidStake("a new supplier needs a stake"), stakeWords.noStake);
  const supplier = {
    ...(current ?? make(SupplierSchema)),
    ownerAddress,
    operatorAddress,
    stake,
    unstakeSessionEndHeight: 0n,
  };
  if (current && services.length === 0) return supplier;
  const start = nextSessionStart(ctx, shared);
  return {
    ...supplier,
    serviceConfigHistory: scheduleServices(supplier.serviceConfigHistory, operatorAddress, services, start),
  };
}

function requireMinimum(ctx: Context, stake: Coin, owner: string): void {
  const { minStake } = supplierParams.get(ctx);
  const minimum = amountOf(minStake);
  if (amountOf(stake) < minimum) {
    throw refuse(
      invalidStake(`${formatCoin(stake)} is below the minimum of ${minimum}${UPOKT}`),
      stakeWords.belowMinimum(owner, minStake),
    );
  }
}

/** The signer pays for a rise, and a reduction goes to the owner at once. */
function moveStake(ctx: Context, msg: MsgStakeSupplier, from: Coin, to: Coin, { bank }: SupplierPorts): void {
  const change = amountOf(to) - amountOf(from);
  // For its gas alone: pocketd checks the minimum again unless the stake rises.
  if (change <= 0n) requireMinimum(ctx, to, msg.signer);
  // A denomination that only reads as upokt, such as "0upokt", is stored if the amount stays the same.
  if (change === 0n) return;
  if (from.denom !== UPOKT || to.denom !== UPOKT)
    throw panic(`cannot go from ${formatCoin(from)} to ${formatCoin(to)}`);
  if (change > 0n) bank.sendToModule(ctx, msg.signer, MODULE, [upokt(change)]);
  else bank.sendFromModule(ctx, MODULE, msg.ownerAddress, [upokt(-change)]);
}

/** Runs a message that has passed `validateStake`. */
export function applyStake(ctx: Context, msg: MsgStakeSupplier, ports: SupplierPorts): Supplier {
  const { signer, ownerAddress, operatorAddress, services } = msg;
  if (ports.auth.getFullAccount(ctx, ownerAddress)?.typeUrl === MODULE_ACCOUNT) {
    throw refuse(
      invalidAddress(`the owner ${ownerAddress} is a module's account`),
      stakeWords.moduleOwner(ownerAddress),
    );
  }
  for (const { serviceId } of services) {
    if (!ports.service.getService(ctx, serviceId))
      throw refuse(serviceNotFound(JSON.stringify(serviceId)), stakeWords.noService(serviceId));
  }

  const current = getSupplier(ctx, operatorAddress);
  if (current) authorizeChange(current, msg);
  const supplier = restaked(ctx, current, msg, ports);
  const wasUnbonding = current !== undefined && isUnbonding(current);
  if (wasUnbonding && signer !== current.ownerAddress) {
    throw refuse(
      new Error(`only the owner, ${current.ownerAddress}, may cancel the unbonding`),
      stakeWords.unbonding(signer, current.ownerAddress),
      "PermissionDenied",
    );
  }
  requireMinimum(ctx, supplier.stake, ownerAddress);

  const fee = coinsOf(amountOf(supplierParams.get(ctx).stakingFee), UPOKT);
  withStatus("Internal", () => moveStake(ctx, msg, current?.stake ?? upokt(0n), supplier.stake, ports));
  withStatus("FailedPrecondition", () => ports.bank.sendToModule(ctx, signer, MODULE, fee));
  setSupplier(ctx, supplier);

  const sessionEndHeight = currentSessionEnd(ctx, ports.shared);
  if (wasUnbonding) ctx.emit(EventSupplierUnbondingCanceledSchema, { supplier, sessionEndHeight, height: ctx.height });
  ctx.emit(EventSupplierStakedSchema, { operatorAddress, sessionEndHeight });
  return supplier;
}

/** Creates a supplier, or changes its stake, its owner or its services. New services begin with the next session. */
export const stakeSupplier: MsgHandler<MsgStakeSupplier, MsgStakeSupplierResponse, SupplierPorts> = {
  validate: validateStake,
  handle(ctx, msg, ports) {
    applyStake(ctx, msg, ports);
  },
};
