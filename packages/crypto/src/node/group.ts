import { Buffer } from "node:buffer";
import type { Group } from "../backend.js";
import { concatBytes } from "../bytes.js";
import { bytesToNumber, ORDER, scalarToBytes } from "../scalar.js";
import { createPrepare } from "./kernel/index.js";
import { libsecp256k1 } from "./libraries.js";

// Handing a fresh array to native code costs an allocation outside V8's heap, so arguments are reused.
const scalar = Buffer.alloc(32);
const signature = Buffer.alloc(64);
const products = [Buffer.alloc(65), Buffer.alloc(65)] as const;
const result = Buffer.alloc(33);

function put(value: bigint, target: Buffer, at = 0): Buffer {
  target.write(value.toString(16).padStart(64, "0"), at, "hex");
  return target;
}

/** The library reports a bad point, and a sum at infinity, by throwing. */
function attempt(compute: () => Uint8Array): Uint8Array | undefined {
  try {
    return new Uint8Array(compute());
  } catch {
    return undefined;
  }
}

const generator = (): Uint8Array => libsecp256k1().publicKeyCreate(scalarToBytes(1n), false);

function sum(a: bigint, pointA: Uint8Array, b: bigint, pointB: Uint8Array): Uint8Array | undefined {
  const library = libsecp256k1();
  const terms: Uint8Array[] = [];
  if (a !== 0n) terms.push(library.publicKeyTweakMul(pointA, put(a, scalar), false, products[0]));
  if (b !== 0n) terms.push(library.publicKeyTweakMul(pointB, put(b, scalar), false, products[1]));
  return attempt(() => library.publicKeyCombine(terms, true, result));
}

/**
 * Key recovery gives (s·R − z·G) / r, where r is R's x, and is the library's only call that shares the
 * doublings of two multiplications. With R = B, s = b·r and z = −a·r, that is a·G + b·B.
 */
function sumWithBase(a: bigint, b: bigint, pointB: Uint8Array): Uint8Array | undefined {
  const library = libsecp256k1();
  const x = bytesToNumber(pointB.subarray(1, 33));
  const r = x % ORDER;
  if (b === 0n || r === 0n) return sum(a, generator(), b, pointB);
  const recoveryId = ((pointB[64] as number) & 1) | (x >= ORDER ? 2 : 0);
  put(r, signature);
  put((b * r) % ORDER, signature, 32);
  put(((ORDER - a) * r) % ORDER, scalar);
  return attempt(() => library.ecdsaRecover(signature, recoveryId, scalar, true, result));
}

const compress = (x: Uint8Array, y: Uint8Array): Uint8Array =>
  concatBytes(Uint8Array.of(2 | ((y[31] as number) & 1)), x);

export const group: Group = {
  decompress(point) {
    const library = libsecp256k1();
    return attempt(() => library.publicKeyConvert(point, false, products[0]));
  },
  sumWithBase,
  sum,
  prepare: createPrepare(generator),
  // ECDH is the library's constant-time multiplication; `publicKeyTweakMul` would leak the secret's bits.
  multiplySecret: (secret, point) => new Uint8Array(libsecp256k1().ecdh(point, secret, { hashfn: compress }, result)),
  respond(nonce, challenge, privateKey) {
    const library = libsecp256k1();
    const product = library.privateKeyTweakMul(new Uint8Array(privateKey), put(ORDER - challenge, scalar));
    return library.privateKeyTweakAdd(product, nonce);
  },
};
