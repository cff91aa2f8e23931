import { type Addresses, mapError } from "@satchel-chain/core";
import * as errors from "./errors.js";
import type { Metadata, Service } from "./gen/index.js";

export const MAX_SERVICE_ID_LENGTH = 42;
export const MAX_SERVICE_NAME_LENGTH = 169;
export const MAX_COMPUTE_UNITS_PER_RELAY = 2_097_152n;
/** 256 KiB, for the card of a service or a gateway. */
export const MAX_CARD_BYTES = 262_144;

export function validateServiceId(id: string): void {
  if (id === "") throw errors.invalidServiceId("the id is empty");
  if (id.length > MAX_SERVICE_ID_LENGTH) {
    throw errors.invalidServiceId(`the id has ${id.length} characters, and may have ${MAX_SERVICE_ID_LENGTH}`);
  }
  if (/[^\w-]/.test(id)) throw errors.invalidServiceId(`${JSON.stringify(id)} may hold only letters, digits, _ and -`);
}

/** A name may be empty. */
export function validateServiceName(name: string): void {
  if (name.length > MAX_SERVICE_NAME_LENGTH) {
    throw errors.invalidServiceName(`the name has ${name.length} characters, and may have ${MAX_SERVICE_NAME_LENGTH}`);
  }
  if (/[^\w -]/.test(name)) {
    throw errors.invalidServiceName(`${JSON.stringify(name)} may hold only letters, digits, spaces, _ and -`);
  }
}

export function validateComputeUnitsPerRelay(units: bigint): void {
  if (units < 1n || units > MAX_COMPUTE_UNITS_PER_RELAY) {
    throw errors.invalidComputeUnitsPerRelay(`${units} is not from 1 to ${MAX_COMPUTE_UNITS_PER_RELAY}`);
  }
}

/** Metadata may be left out. The chain checks a card's size, and never its content. */
export function validateMetadata(metadata: Pick<Metadata, "card"> | undefined): void {
  const size = metadata?.card.length;
  if (size !== undefined && (size === 0 || size > MAX_CARD_BYTES)) {
    throw errors.invalidServiceMetadata(`a card has 1 to ${MAX_CARD_BYTES} bytes, not ${size}`);
  }
}

export function validateService(service: Service, addresses: Addresses): void {
  validateServiceId(service.id);
  validateServiceName(service.name);
  if (!addresses.account.isValid(service.ownerAddress)) {
    throw errors.invalidService(`the owner ${JSON.stringify(service.ownerAddress)} is no address`);
  }
  mapError(
    () => validateComputeUnitsPerRelay(service.computeUnitsPerRelay),
    (error) => errors.invalidService(error.message),
  );
  validateMetadata(service.metadata);
}

/** A service or a gateway without its card, as events and dehydrated queries show it. */
export const withoutMetadata = <T extends Pick<Service, "metadata">>(owner: T): T => ({
  ...owner,
  metadata: undefined,
});
