import { curves } from "#curves";
import { concatBytes, fromHex, utf8ToBytes } from "../bytes.js";
import { sha256 } from "../hashes.js";
import { isSecretScalar } from "../scalar.js";
import type { RingSignature } from "./encoding.js";
import { RingScheme } from "./scheme.js";

export { MAX_RING_SIZE, type RingSignature } from "./encoding.js";

const scheme = new RingScheme(curves);

/** Responses are published, so each scalar hashes the secret anew and none leads to the next. */
function derivedScalars(secret: Uint8Array): () => Uint8Array {
  let counter = 0;
  return () => {
    for (;;) {
      const candidate = sha256(concatBytes(utf8ToBytes(`ring nonce ${counter++}:`), secret));
      if (isSecretScalar(candidate)) return candidate;
    }
  };
}

/**
 * The second member of the ring of an application with no gateway. Its private key is public knowledge:
 * `privateKeyFromSecret("placeholder_ring_key_for_apps_without_gateways")`.
 */
export const PLACEHOLDER_RING_KEY: Uint8Array = fromHex(
  "021066f293709356a33e9c13017867586baf52513e845bc4335233a15ed1e00baf",
);

/**
 * Signs a digest of 32 bytes as one of `publicKeys`: two or more compressed keys, the signer's among them.
 * With `deterministic`, the nonces come from the key and all that is signed, so that a test run repeats exactly.
 */
export function signRing(
  digest: Uint8Array,
  publicKeys: readonly Uint8Array[],
  privateKey: Uint8Array,
  options?: { readonly deterministic: boolean },
): Uint8Array {
  const draw = options?.deterministic ? derivedScalars(concatBytes(privateKey, digest, ...publicKeys)) : undefined;
  return scheme.sign(digest, publicKeys, privateKey, draw);
}

/** Throws when the bytes are cut short, hold a point off the curve, or the ring is empty or above `MAX_RING_SIZE`. */
export function decodeRingSignature(bytes: Uint8Array): RingSignature {
  return scheme.decode(bytes);
}

/**
 * Whether one of `signature.publicKeys` signed the digest. The caller checks who those keys are.
 * With `tables: false`, a ring that comes again takes the same slower path as a new one.
 */
export function verifyRingSignature(
  signature: RingSignature,
  digest: Uint8Array,
  options?: { readonly tables: boolean },
): boolean {
  return scheme.verify(signature, digest, options?.tables);
}
