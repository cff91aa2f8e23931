import { sha256 } from "@satchel-chain/crypto";

export const PATH_LENGTH = 32;
export const PATH_BITS = 256;

/** Where a key's leaf lies. A stream of leaves is sorted by this. */
export function leafPath(key: Uint8Array): Uint8Array {
  return sha256(key);
}

export function requirePath(path: Uint8Array): void {
  if (path.length !== PATH_LENGTH) throw new Error(`invalid path: ${path.length} bytes, not ${PATH_LENGTH}`);
}

/** Bit 0 is the first byte's highest. In a path, 0 leads left and 1 leads right. */
export function bitAt(bytes: Uint8Array, index: number): 0 | 1 {
  return (((bytes[index >> 3] as number) >> (7 - (index & 7))) & 1) as 0 | 1;
}

export function flipBit(bytes: Uint8Array, index: number): void {
  bytes[index >> 3] = (bytes[index >> 3] as number) ^ (0x80 >> (index & 7));
}

/** How many leading bits two paths share. */
export function sharedBits(a: Uint8Array, b: Uint8Array): number {
  for (let i = 0; i < PATH_LENGTH; i++) {
    const difference = (a[i] as number) ^ (b[i] as number);
    if (difference !== 0) return i * 8 + Math.clz32(difference) - 24;
  }
  return PATH_BITS;
}
