import {
  amountIn,
  amountOf,
  type Context,
  coinsOf,
  type MsgHandler,
  make,
  statusError,
  withStatus,
} from "@satchel-chain/core";
import {
  nextSessionStartHeight,
  requireAccountAddress,
  sessionStartHeight,
  UPOKT,
  validateService,
} from "@satchel-chain/x-shared/rules";
import { type Service, ServiceSchema } from "@satchel-chain/x-shared/types";
import { recordComputeUnits } from "../compute-units.js";
import { invalidAddress, invalidOwnerAddress, notEnoughFunds } from "../errors.js";
import type { MsgAddService, MsgAddServiceResponse } from "../gen/index.js";
import { serviceParams } from "../params.js";
import type { ServicePorts } from "../ports.js";
import { computeUnitsHistory, services } from "../state.js";

function create(ctx: Context, service: Service, { bank, shared }: ServicePorts): void {
  const fee = amountOf(serviceParams.get(ctx).addServiceFee);
  const balance = amountIn(bank.spendable(ctx, service.ownerAddress), UPOKT);
  // pocketd refuses a balance that equals the fee, too.
  if (balance <= fee) {
    throw statusError(
      "FailedPrecondition",
      notEnoughFunds(`the owner has ${balance}${UPOKT} and needs more than ${fee}${UPOKT}`),
    );
  }
  withStatus("Internal", () => bank.sendToModule(ctx, service.ownerAddress, "service", coinsOf(fee, UPOKT)));
  services.set(ctx, service.id, service);
  recordComputeUnits(
    ctx,
    service.id,
    sessionStartHeight(shared.getParams(ctx), ctx.height),
    service.computeUnitsPerRelay,
  );
}

function update(ctx: Context, current: Service, next: Service, { shared }: ServicePorts): void {
  const { id, ownerAddress } = current;
  if (next.ownerAddress !== ownerAddress) {
    throw statusError("InvalidArgument", invalidOwnerAddress(`${id} belongs to ${ownerAddress}`));
  }
  services.set(ctx, id, { ...next, metadata: next.metadata ?? current.metadata });
  if (next.computeUnitsPerRelay === current.computeUnitsPerRelay) return;

  // A service from genesis has no history yet, and its past sessions must keep the old value.
  if (!computeUnitsHistory.first(ctx, { prefix: [id] })) recordComputeUnits(ctx, id, 1n, current.computeUnitsPerRelay);
  recordComputeUnits(ctx, id, nextSessionStartHeight(shared.getParams(ctx), ctx.height), next.computeUnitsPerRelay);
}

/** Adds a service for a fee, or lets its owner change it for free. */
export const addService: MsgHandler<MsgAddService, MsgAddServiceResponse, ServicePorts> = {
  validate({ ownerAddress, service = make(ServiceSchema) }, chain) {
    requireAccountAddress(chain, ownerAddress, "signer", invalidAddress);
    if (service.ownerAddress !== ownerAddress) {
      throw invalidOwnerAddress(`the service's owner ${JSON.stringify(service.ownerAddress)} is not the signer`);
    }
    validateService(service, chain.addresses);
  },
  handle(ctx, { service = make(ServiceSchema) }, ports) {
    const current = services.get(ctx, service.id);
    if (current) update(ctx, current, service, ports);
    else create(ctx, service, ports);
  },
};
