import {
  BoundedCache,
  binaryToBytes,
  bytesToBinary,
  decodeBech32,
  encodeBech32,
  sha256,
  utf8ToBytes,
} from "@satchel-chain/crypto";
import { logic, unknownAddress } from "./sdk-errors.js";
import { isBlank } from "./text.js";

/** Bech32 under one prefix. As in the SDK, a wrong prefix is `sdk/35`, a wrong length `sdk/9`, and other errors have no code. */
export interface AddressCodec {
  readonly prefix: string;
  isValid(address: string): boolean;
  toBytes(address: string): Uint8Array;
  fromBytes(bytes: Uint8Array): string;
  /** The lower-case spelling. Upper case is valid bech32 too, and names the same account. */
  normalize(address: string): string;
  /** The address's bytes, as one character each. */
  toBinary(address: string): string;
  fromBinary(binary: string): string;
}

export interface Addresses {
  readonly account: AddressCodec;
  readonly validator: AddressCodec;
  readonly consensus: AddressCodec;
}

const MAX_ADDRESS_BYTES = 255;
const CACHED_ADDRESSES = 200_000;

function addressCodec(prefix: string): AddressCodec {
  const binaries = new BoundedCache<string, string>(CACHED_ADDRESSES);
  const texts = new BoundedCache<string, string>(CACHED_ADDRESSES);

  // A failed proposal stores the text of its error, so these are the words of the Cosmos SDK (Apache 2.0).
  function parse(address: string): string {
    if (isBlank(address)) throw new Error("empty address string is not allowed");
    const decoded = decodeBech32(address);
    const { length } = decoded.bytes;
    if (decoded.prefix !== prefix) {
      throw logic(`hrp does not match bech32 prefix: expected '${prefix}' got '${decoded.prefix}'`);
    }
    if (length === 0) throw unknownAddress("addresses cannot be empty");
    if (length > MAX_ADDRESS_BYTES) throw unknownAddress(`address max length is ${MAX_ADDRESS_BYTES}, got ${length}`);
    return bytesToBinary(decoded.bytes);
  }

  const toBinary = (address: string): string => binaries.get(address) ?? binaries.set(address, parse(address));
  const fromBinary = (binary: string): string =>
    binary === "" ? "" : (texts.get(binary) ?? texts.set(binary, encodeBech32(prefix, binaryToBytes(binary))));

  return {
    prefix,
    toBinary,
    fromBinary,
    toBytes: (address) => binaryToBytes(toBinary(address)),
    fromBytes: (bytes) => fromBinary(bytesToBinary(bytes)),
    normalize(address) {
      toBinary(address);
      return address.startsWith(prefix) ? address : address.toLowerCase();
    },
    isValid(address) {
      try {
        toBinary(address);
        return true;
      } catch {
        return false;
      }
    },
  };
}

/** A chain's three kinds of address: `pokt`, `poktvaloper` and `poktvalcons` for the prefix `pokt`. */
export function addressesFor(prefix: string): Addresses {
  return {
    account: addressCodec(prefix),
    validator: addressCodec(`${prefix}valoper`),
    consensus: addressCodec(`${prefix}valcons`),
  };
}

const moduleAddressBytes = new BoundedCache<string, string>(1000);

/** The address of a module's account, for which nobody has a key. */
export function moduleAddress(addresses: Addresses, name: string): string {
  const binary =
    moduleAddressBytes.get(name) ??
    moduleAddressBytes.set(name, bytesToBinary(sha256(utf8ToBytes(name)).subarray(0, 20)));
  return addresses.account.fromBinary(binary);
}
