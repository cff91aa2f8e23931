import {
  amountIn,
  amountOf,
  type Context,
  coinsOf,
  type MsgHandler,
  make,
  mapError,
  statusError,
  wording,
} from "@satchel-chain/core";
import {
  nextSessionStart,
  requireAccountAddress,
  sessionStartHeight,
  UPOKT,
  validateService,
} from "@satchel-chain/x-shared/rules";
import { type Service, ServiceSchema } from "@satchel-chain/x-shared/types";
import { invalidAddress, invalidOwnerAddress, notEnoughFunds } from "../errors.js";
import type { MsgAddService, MsgAddServiceResponse } from "../gen/index.js";
import { serviceParams } from "../params.js";
import type { ServicePorts } from "../ports.js";
import { hasComputeUnitsHistory, recordComputeUnits } from "../records.js";
import { services } from "../state.js";
import { feeWords } from "../wording.js";

/** pocketd refuses a balance that equals the fee, too. */
function payFee(ctx: Context, owner: string, { bank }: ServicePorts): void {
  const spendable = bank.spendable(ctx, owner);
  if (spendable.length === 0)
    throw statusError(
      "FailedPrecondition",
      wording.attach(notEnoughFunds("the owner has nothing to spend"), feeWords.nothing),
    );
  const balance = amountIn(spendable, UPOKT);
  // Read again for each refusal, whose text names the fee in pocketd.
  const readFee = (): bigint => amountOf(serviceParams.get(ctx).addServiceFee);
  const fee = readFee();
  if (balance <= fee) {
    const detail = `the owner has ${balance}${UPOKT} and needs more than ${readFee()}${UPOKT}`;
    throw statusError("FailedPrecondition", wording.attach(notEnoughFunds(detail), feeWords.tooLittle(balance, fee)));
  }
  mapError(
    () => bank.sendToModule(ctx, owner, "service", coinsOf(fee, UPOKT)),
    ({ message }) => statusError("Internal", `cannot take the fee of ${readFee()}${UPOKT}: ${message}`),
  );
}

function create(ctx: Context, service: Service, ports: ServicePorts): void {
  payFee(ctx, service.ownerAddress, ports);
  services.set(ctx, service.id, service);
  const sessionStart = sessionStartHeight(ports.shared.getParams(ctx), ctx.height);
  recordComputeUnits(ctx, service.id, sessionStart, service.computeUnitsPerRelay);
}

function update(ctx: Context, current: Service, next: Service, { shared }: ServicePorts): void {
  const { id, ownerAddress } = current;
  if (next.ownerAddress !== ownerAddress) {
    throw statusError("InvalidArgument", invalidOwnerAddress(`${id} belongs to ${ownerAddress}`));
  }
  services.set(ctx, id, { ...next, metadata: next.metadata ?? current.metadata });
  if (next.computeUnitsPerRelay === current.computeUnitsPerRelay) return;

  // A service from genesis has no history yet, and its past sessions must keep the old value.
  if (!hasComputeUnitsHistory(ctx, id)) recordComputeUnits(ctx, id, 1n, current.computeUnitsPerRelay);
  recordComputeUnits(ctx, id, nextSessionStart(ctx, shared), next.computeUnitsPerRelay);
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
