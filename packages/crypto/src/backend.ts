// What `node/` and `portable/` each supply. The package's `imports` map chooses between them.

export type Hash = (data: Uint8Array) => Uint8Array;

/** Hashes and text codecs. Decoders are given text that has been checked already. */
export interface Platform {
  sha256: Hash;
  sha3_256: Hash;
  sha3_512: Hash;
  ripemd160: Hash;
  fillRandom(bytes: Uint8Array): void;
  toHex(bytes: Uint8Array): string;
  fromHex(text: string): Uint8Array;
  toBase64(bytes: Uint8Array): string;
  fromBase64(text: string): Uint8Array;
  toUtf8(bytes: Uint8Array): string;
  fromUtf8(text: string): Uint8Array;
  toBinary(bytes: Uint8Array): string;
}

export type PointPair = readonly [Uint8Array, Uint8Array];

/** 44 KiB, or 704 KiB and a third faster. */
export type TableSize = "small" | "large";

/** a·G + b·B and a·A + b·C, for points that are fixed. Undefined in the rare cases that it leaves to `sum`. */
export type PreparedSums = (a: bigint, b: bigint) => PointPair | undefined;

/**
 * The arithmetic of secp256k1 that ring signatures need. Points are given uncompressed and come back
 * compressed, or as undefined for the point at infinity. Secrets are bytes; public scalars are reduced bigints.
 */
export interface Group {
  /** Undefined when the 33 bytes are not a point of the curve. */
  decompress(point: Uint8Array): Uint8Array | undefined;
  /** a·G + b·B, in variable time. */
  sumWithBase(a: bigint, b: bigint, pointB: Uint8Array): Uint8Array | undefined;
  /** a·A + b·B, in variable time. */
  sum(a: bigint, pointA: Uint8Array, b: bigint, pointB: Uint8Array): Uint8Array | undefined;
  /** Makes tables for points that will come often. Undefined where the platform has nothing faster than `sum`. */
  prepare(pointB: Uint8Array, pointA: Uint8Array, pointC: Uint8Array, size: TableSize): PreparedSums | undefined;
  /** secret·point */
  multiplySecret(secret: Uint8Array, point: Uint8Array): Uint8Array;
  /** nonce − challenge·privateKey */
  respond(nonce: Uint8Array, challenge: bigint, privateKey: Uint8Array): Uint8Array;
}

/** Private keys are given in range, and signatures and public keys at their right length. */
export interface Curves {
  group: Group;
  secp256k1: {
    publicKey(privateKey: Uint8Array): Uint8Array;
    isPublicKey(publicKey: Uint8Array): boolean;
    sign(digest: Uint8Array, privateKey: Uint8Array): Uint8Array;
    verify(signature: Uint8Array, digest: Uint8Array, publicKey: Uint8Array): boolean;
  };
  ed25519: {
    publicKey(seed: Uint8Array): Uint8Array;
    isPublicKey(publicKey: Uint8Array): boolean;
    sign(message: Uint8Array, seed: Uint8Array): Uint8Array;
    verify(signature: Uint8Array, message: Uint8Array, publicKey: Uint8Array): boolean;
  };
  secp256r1: {
    isPublicKey(publicKey: Uint8Array): boolean;
    verify(signature: Uint8Array, digest: Uint8Array, publicKey: Uint8Array): boolean;
  };
}
