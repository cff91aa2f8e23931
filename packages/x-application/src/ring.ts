import { PLACEHOLDER_RING_KEY, ripemd160, sha256, toHex } from "@satchel-chain/crypto";
import { undelegationsOf } from "./delegations.js";
import type { Application } from "./gen/index.js";

/** Stands for `PLACEHOLDER_RING_KEY` among a ring's addresses. It is hex, and names no account. */
export const PLACEHOLDER_RING_ADDRESS: string = toHex(ripemd160(sha256(PLACEHOLDER_RING_KEY))).toUpperCase();

/** The gateways that may sign for the session that ends at this height: the delegatees, and those left in or after it. */
export function ringGatewayAddresses(application: Application, sessionEndHeight: bigint): string[] {
  const left = undelegationsOf(application).filter((undelegation) => undelegation.sessionEndHeight >= sessionEndHeight);
  return [...application.delegateeGatewayAddresses, ...new Set(left.map(({ gateway }) => gateway))];
}

/** The ring's members in order: the application, with its gateways or, as a ring needs two, the placeholder. */
export function ringAddresses(application: Application, sessionEndHeight: bigint): string[] {
  const gateways = ringGatewayAddresses(application, sessionEndHeight);
  return [application.address, ...(gateways.length > 0 ? gateways : [PLACEHOLDER_RING_ADDRESS])].sort();
}

/** The keys of `ringAddresses`. `publicKeyOf` is asked only about accounts. */
export const ringPublicKeys = (
  application: Application,
  sessionEndHeight: bigint,
  publicKeyOf: (address: string) => Uint8Array,
): Uint8Array[] =>
  ringAddresses(application, sessionEndHeight).map((address) =>
    address === PLACEHOLDER_RING_ADDRESS ? PLACEHOLDER_RING_KEY : publicKeyOf(address),
  );
