// size (4 bytes, big-endian) ‖ challenge (32) ‖ key image (33) ‖ for each member: response (32) ‖ public key (33)
import { bytesToNumber, ORDER, scalarToBytes } from "../scalar.js";
import type { PointCache } from "./points.js";

/** Far above any application's number of gateways. It bounds the work that one signature can ask for. */
export const MAX_RING_SIZE = 1024;

const SIZE_LENGTH = 4;
const SCALAR_LENGTH = 32;
const PAIR_LENGTH = 65;

export interface RingSignature {
  /** The ring, as compressed keys. Check that each is one you expect: anyone can sign for a ring of their own. */
  readonly publicKeys: readonly Uint8Array[];
  /** The same for every signature by one key. */
  readonly keyImage: Uint8Array;
  /** The first member's challenge. */
  readonly challenge: bigint;
  /** One for each member. */
  readonly responses: readonly bigint[];
}

const encodedLength = (size: number): number => SIZE_LENGTH + (size + 1) * PAIR_LENGTH;

export function encode({ publicKeys, keyImage, challenge, responses }: RingSignature): Uint8Array {
  const bytes = new Uint8Array(encodedLength(publicKeys.length));
  new DataView(bytes.buffer).setUint32(0, publicKeys.length);
  const scalars = [challenge, ...responses];
  for (const [pair, point] of [keyImage, ...publicKeys].entries()) {
    const at = SIZE_LENGTH + pair * PAIR_LENGTH;
    bytes.set(scalarToBytes(scalars[pair] as bigint), at);
    bytes.set(point, at + SCALAR_LENGTH);
  }
  return bytes;
}

function malformed(fault: string): never {
  throw new Error(`invalid ring signature: ${fault}`);
}

/** As in ring-go, a scalar past the order is reduced, and bytes after the last member are ignored. */
export function decode(bytes: Uint8Array, cache: PointCache): RingSignature {
  if (bytes.length < SIZE_LENGTH) malformed(`only ${bytes.length} bytes`);
  const size = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0);
  if (size === 0 || size > MAX_RING_SIZE) malformed(`a ring of ${size} keys, not 1 to ${MAX_RING_SIZE}`);
  if (bytes.length < encodedLength(size)) {
    malformed(`${bytes.length} bytes, and a ring of ${size} takes ${encodedLength(size)}`);
  }
  const scalars: bigint[] = [];
  const points: Uint8Array[] = [];
  for (let pair = 0; pair <= size; pair++) {
    const at = SIZE_LENGTH + pair * PAIR_LENGTH;
    const point = new Uint8Array(bytes.subarray(at + SCALAR_LENGTH, at + PAIR_LENGTH));
    if (!cache.find(point)) malformed(`${pair === 0 ? "the key image" : `key ${pair}`} is not a point of the curve`);
    scalars.push(bytesToNumber(bytes.subarray(at, at + SCALAR_LENGTH)) % ORDER);
    points.push(point);
  }
  return {
    publicKeys: points.slice(1),
    keyImage: points[0] as Uint8Array,
    challenge: scalars[0] as bigint,
    responses: scalars.slice(1),
  };
}
