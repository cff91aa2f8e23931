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

/** Private keys are given in range, and signatures and public keys at their right length. */
export interface Curves {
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
    verify(signature: Uint8Array, digest: Uint8Array, publicKey: Uint8Array): boolean;
  };
}
