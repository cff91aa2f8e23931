import { make } from "@satchel-chain/core";
import { addressOfCredential } from "@satchel-chain/x-auth/rules";
import { type ModuleCredential, ModuleCredentialSchema } from "@satchel-chain/x-auth/types";

const POLICY_TABLE = 0x20;

/** What a policy's account has in place of a public key: the path by which its address is derived. */
export function policyCredential(sequence: bigint): ModuleCredential {
  const number = new Uint8Array(8);
  new DataView(number.buffer).setBigUint64(0, sequence);
  return make(ModuleCredentialSchema, { moduleName: "group", derivationKeys: [Uint8Array.of(POLICY_TABLE), number] });
}

/** The 32 bytes of the address of a chain's nth group policy, from 1. */
export const policyAddressBytes = (sequence: bigint): Uint8Array => addressOfCredential(policyCredential(sequence));
