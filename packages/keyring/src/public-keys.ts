import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { type Any, AnySchema } from "@bufbuild/protobuf/wkt";
import { LegacyAminoPubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.multisig";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { compareBytes, concatBytes, ed25519, fromHex, secp256k1, secp256r1, sha256 } from "@satchel-chain/crypto";
import { KeyringError } from "./error.js";

/** A public key as transactions carry it. */
export type PublicKey = Pick<Any, "typeUrl" | "value">;

export const SECP256K1_KEY = "/cosmos.crypto.secp256k1.PubKey";
const MULTISIG_KEY = "/cosmos.crypto.multisig.LegacyAminoPubKey";

const SINGLE_KEYS = new Map([
  [SECP256K1_KEY, { scheme: secp256k1, aminoPrefix: "eb5ae987" }],
  ["/cosmos.crypto.ed25519.PubKey", { scheme: ed25519, aminoPrefix: "1624de64" }],
  ["/cosmos.crypto.secp256r1.PubKey", { scheme: secp256r1, aminoPrefix: undefined }],
]);
const MULTISIG_AMINO_PREFIX = "22c1f7e2";
const MAX_NESTING = 8;

/** Every single key, public or private, is a message whose first field holds its bytes. */
export const keyBytes = (key: PublicKey): Uint8Array => fromBinary(PubKeySchema, key.value).key;

export function packKey(typeUrl: string, key: Uint8Array): Any {
  return create(AnySchema, { typeUrl, value: toBinary(PubKeySchema, create(PubKeySchema, { key })) });
}

export interface Multisig {
  threshold: number;
  publicKeys: Any[];
}

export function multisigOf(key: PublicKey): Multisig | undefined {
  if (key.typeUrl !== MULTISIG_KEY) return undefined;
  const { threshold, publicKeys } = fromBinary(LegacyAminoPubKeySchema, key.value);
  if (threshold < 1 || threshold > publicKeys.length) throw badThreshold(threshold, publicKeys.length);
  return { threshold, publicKeys };
}

const badThreshold = (threshold: number, keys: number) =>
  new KeyringError("invalid-key", `a multisig of ${keys} keys needs a threshold from 1 to ${keys}, not ${threshold}`);

/** A multisig's address is a hash of its encoding in Amino, the format before protobuf. */
function aminoBytes(key: PublicKey, depth: number): Uint8Array {
  if (depth > MAX_NESTING) throw new KeyringError("invalid-key", `multisigs are nested more than ${MAX_NESTING} deep`);
  const writer = new BinaryWriter();
  const multisig = multisigOf(key);
  if (!multisig) {
    const prefix = SINGLE_KEYS.get(key.typeUrl)?.aminoPrefix;
    if (!prefix) throw new KeyringError("unsupported", `a ${key.typeUrl} cannot be a part of a multisig`);
    return concatBytes(fromHex(prefix), writer.bytes(keyBytes(key)).finish());
  }
  writer.tag(1, WireType.Varint).uint32(multisig.threshold);
  for (const member of multisig.publicKeys)
    writer.tag(2, WireType.LengthDelimited).bytes(aminoBytes(member, depth + 1));
  return concatBytes(fromHex(MULTISIG_AMINO_PREFIX), writer.finish());
}

export function addressOf(key: PublicKey): Uint8Array {
  if (key.typeUrl === MULTISIG_KEY) return sha256(aminoBytes(key, 0)).slice(0, 20);
  const single = SINGLE_KEYS.get(key.typeUrl);
  if (!single) throw new KeyringError("unsupported", `unknown type of public key "${key.typeUrl}"`);
  return single.scheme.address(keyBytes(key));
}

/** The order of the members decides the address. They are sorted by address, as in pocketd, unless `sort` is false. */
export function multisigKey(threshold: number, members: readonly PublicKey[], options: { sort?: boolean } = {}): Any {
  if (!Number.isInteger(threshold) || threshold < 1 || threshold > members.length) {
    throw badThreshold(threshold, members.length);
  }
  const byAddress = (a: PublicKey, b: PublicKey) => compareBytes(addressOf(a), addressOf(b));
  const sorted = members.toSorted(byAddress);
  if (sorted.some((key, i) => i > 0 && byAddress(key, sorted[i - 1] as PublicKey) === 0)) {
    throw new KeyringError("invalid-key", "a key is listed twice in the multisig");
  }
  const message = create(LegacyAminoPubKeySchema, {
    threshold,
    publicKeys: options.sort === false ? [...members] : sorted,
  });
  return create(AnySchema, { typeUrl: MULTISIG_KEY, value: toBinary(LegacyAminoPubKeySchema, message) });
}
