import type { Any } from "@bufbuild/protobuf/wkt";
import { type Addresses, panic, typeUrl, unpack } from "@satchel-chain/core";
import { PubKeySchema as Ed25519KeySchema } from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import { LegacyAminoPubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.multisig";
import { PubKeySchema as Secp256k1KeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { PubKeySchema as Secp256r1KeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256r1";
import { ed25519, secp256k1, sha256 } from "@satchel-chain/crypto";
import { ModuleCredentialSchema } from "@satchel-chain/x-auth/types";
import { keyTypeRefused } from "./errors.js";
import type { Validator } from "./gen/index.js";

/** The key with which a validator signs blocks. */
export interface ConsensusKey {
  readonly type: "ed25519" | "secp256k1";
  readonly bytes: Uint8Array;
  /** As CometBFT names the validator. */
  readonly address: Uint8Array;
}

const KINDS = [
  { type: "ed25519", schema: Ed25519KeySchema, scheme: ed25519, length: 32 },
  { type: "secp256k1", schema: Secp256k1KeySchema, scheme: secp256k1, length: 33 },
] as const;

export function readConsensusKey(packed: Any | undefined): ConsensusKey {
  for (const { type, schema, scheme, length } of KINDS) {
    const bytes = unpack(packed, schema)?.key;
    if (!bytes) continue;
    if (bytes.length !== length) throw panic(`a key of type ${type} has ${length} bytes, not ${bytes.length}`);
    return { type, bytes, address: scheme.address(bytes) };
  }
  throw keyTypeRefused(packed?.typeUrl);
}

/** The kinds of public key that cannot sign blocks. */
const OTHER_KINDS = new Map([
  [typeUrl(Secp256r1KeySchema), { type: "secp256r1", addressBytes: 32 }],
  [typeUrl(LegacyAminoPubKeySchema), { type: "PubKeyMultisigThreshold", addressBytes: 20 }],
  [typeUrl(ModuleCredentialSchema), { type: "ModuleCredential", addressBytes: 32 }],
]);

/**
 * The key that a new validator offers. pocketd looks whether its address is taken before it refuses its kind. No
 * validator has a key of a refused kind, so there any address of the right size costs the same.
 */
export function readOfferedKey(packed: Any | undefined): { type: string; address: Uint8Array } {
  const other = packed && OTHER_KINDS.get(packed.typeUrl);
  if (!other) return readConsensusKey(packed);
  // A module's own address is shorter than one that is derived from it.
  const isModule = unpack(packed, ModuleCredentialSchema)?.derivationKeys.length === 0;
  return { type: other.type, address: sha256(packed.value).subarray(0, isModule ? 20 : other.addressBytes) };
}

/** The validator's `valcons` address. */
export function consensusAddressOf(addresses: Addresses, validator: Pick<Validator, "consensusPubkey">): string {
  return addresses.consensus.fromBytes(readConsensusKey(validator.consensusPubkey).address);
}

/** The account that has the same bytes as a `valoper` address. */
export function operatorAccount(addresses: Addresses, operator: string): string {
  return addresses.account.fromBinary(addresses.validator.toBinary(operator));
}
