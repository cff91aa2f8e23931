import { sha256, utf8ToBytes } from "@satchel-chain/crypto";

export const hashOf = (...parts: readonly (string | number | bigint)[]): Uint8Array =>
  sha256(utf8ToBytes(parts.join("/")));

/** A number from 0 to below 1 that depends only on the parts, and not on which draws came before. */
export function draw(...parts: readonly (string | number | bigint)[]): number {
  const { buffer, byteOffset } = hashOf(...parts);
  return new DataView(buffer, byteOffset).getUint32(0) / 2 ** 32;
}
