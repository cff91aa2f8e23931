import type { Any } from "@bufbuild/protobuf/wkt";
import { decode, panic, typeUrl } from "@satchel-chain/core";
import { PubKeySchema as Ed25519Schema } from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import { LegacyAminoPubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.multisig";
import { PubKeySchema as Secp256k1Schema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { PubKeySchema as Secp256r1Schema } from "@satchel-chain/core/types/cosmos.crypto.secp256r1";
import {
  concatBytes,
  ed25519,
  equalBytes,
  fromHex,
  secp256k1,
  secp256r1,
  sha256,
  type Verifier,
} from "@satchel-chain/crypto";
import { ModuleCredentialSchema } from "./gen/index.js";

export type Curve = "secp256k1" | "secp256r1" | "ed25519";

export type PublicKey =
  | {
      readonly type: Curve;
      readonly bytes: Uint8Array;
      /** Set on a multisig's member that is a module's credential. It has no `bytes`, and so signs nothing. */
      readonly credential?: Uint8Array;
    }
  | { readonly type: "multisig"; readonly threshold: number; readonly members: readonly PublicKey[] };

export const VERIFIERS: Readonly<Record<Curve, Verifier>> = { secp256k1, secp256r1, ed25519 };

const MAX_MULTISIG_DEPTH = 10;

function decodePublicKey(packed: Any, depth: number): PublicKey | undefined {
  switch (packed.typeUrl) {
    case typeUrl(Secp256k1Schema):
      return { type: "secp256k1", bytes: decode(Secp256k1Schema, packed.value).key };
    case typeUrl(Secp256r1Schema):
      return { type: "secp256r1", bytes: decode(Secp256r1Schema, packed.value).key };
    case typeUrl(Ed25519Schema):
      return { type: "ed25519", bytes: decode(Ed25519Schema, packed.value).key };
    case typeUrl(LegacyAminoPubKeySchema): {
      if (depth >= MAX_MULTISIG_DEPTH) return undefined;
      const { threshold, publicKeys } = decode(LegacyAminoPubKeySchema, packed.value);
      const members = publicKeys.flatMap((member) => decodePublicKey(member, depth + 1) ?? []);
      return members.length === publicKeys.length ? { type: "multisig", threshold, members } : undefined;
    }
    case typeUrl(ModuleCredentialSchema):
      return depth > 1 ? { type: "secp256k1", bytes: new Uint8Array(), credential: packed.value } : undefined;
    default:
      return undefined;
  }
}

/** Several ante steps in a row read the same key. */
let last: { readonly typeUrl: string; readonly value: Uint8Array; readonly key: PublicKey | undefined } | undefined;

/** Nothing if the message is not a key that can sign. Throws on malformed bytes. The result is shared: never change it. */
export function readPublicKey(packed: Any): PublicKey | undefined {
  if (last?.typeUrl !== packed.typeUrl || !equalBytes(last.value, packed.value)) {
    last = { typeUrl: packed.typeUrl, value: new Uint8Array(packed.value), key: decodePublicKey(packed, 1) };
  }
  return last.key;
}

const varint = (value: number): number[] => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)]);
const sized = (bytes: Uint8Array): Uint8Array => concatBytes(Uint8Array.from(varint(bytes.length)), bytes);

/** A multisig's address is a hash of its binary amino form, in which four bytes name each key's type. */
function aminoBytes(key: PublicKey): Uint8Array {
  switch (key.type) {
    case "secp256k1":
      return key.credential ?? concatBytes(fromHex("eb5ae987"), sized(key.bytes));
    case "ed25519":
      return concatBytes(fromHex("1624de64"), sized(key.bytes));
    case "secp256r1":
      throw panic("a secp256r1 key cannot be part of a multisig");
    case "multisig": {
      const threshold = Uint8Array.from(key.threshold === 0 ? [] : [0x08, ...varint(key.threshold)]);
      return key.members.reduce<Uint8Array>(
        (head, member) => concatBytes(head, Uint8Array.of(0x12), sized(aminoBytes(member))),
        concatBytes(fromHex("22c1f7e2"), threshold),
      );
    }
  }
}

/** The bytes of the key's address. Throws if the key has the wrong length. */
export function addressOfKey(key: PublicKey): Uint8Array {
  return key.type === "multisig" ? sha256(aminoBytes(key)).slice(0, 20) : VERIFIERS[key.type].address(key.bytes);
}

/** How many single keys it is made of. */
export function countKeys(key: PublicKey): number {
  return key.type === "multisig" ? key.members.reduce((count, member) => count + countKeys(member), 0) : 1;
}
