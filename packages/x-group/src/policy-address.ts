import { concatBytes, sha256, utf8ToBytes } from "@satchel-chain/crypto";

const POLICY_TABLE = 0x20;

/** What a policy's account has in place of a public key: the path by which its address is derived. */
export function policyDerivationKeys(sequence: bigint): [Uint8Array, Uint8Array] {
  const number = new Uint8Array(8);
  new DataView(number.buffer).setBigUint64(0, sequence);
  return [Uint8Array.of(POLICY_TABLE), number];
}

/** One step of Cosmos ADR-028. */
const derive = (parent: Uint8Array, key: Uint8Array): Uint8Array => sha256(concatBytes(sha256(parent), key));

/** The 32 bytes of the address of a chain's nth group policy, from 1. */
export function policyAddressBytes(sequence: bigint): Uint8Array {
  const [table, number] = policyDerivationKeys(sequence);
  return derive(derive(utf8ToBytes("module"), concatBytes(utf8ToBytes("group\0"), table)), number);
}
