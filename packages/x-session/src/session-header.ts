import type { Addresses } from "@satchel-chain/core";
import { validateServiceId } from "@satchel-chain/x-shared/rules";
import { invalidApplicationAddress, invalidHeight, invalidSessionId } from "./errors.js";
import type { SessionHeader } from "./gen/index.js";

/** The checks of a header that need no state. Throws the first problem. */
export function validateSessionHeader(header: SessionHeader, addresses: Addresses): void {
  const { applicationAddress, sessionStartBlockHeight: start, sessionEndBlockHeight: end } = header;
  if (!addresses.account.isValid(applicationAddress))
    throw invalidApplicationAddress(JSON.stringify(applicationAddress));
  if (header.sessionId === "") throw invalidSessionId("it is empty");
  validateServiceId(header.serviceId);
  if (start <= 0n) throw invalidHeight(`a session cannot start at ${start}`);
  if (end <= start) throw invalidHeight(`a session that starts at ${start} cannot end at ${end}`);
}
