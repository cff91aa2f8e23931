// Linkable spontaneous anonymous group signatures (bLSAG) over secp256k1, compatible with ring-go.
import type { Curves } from "../backend.js";
import { concatBytes, equalBytes } from "../bytes.js";
import { sha3_512 } from "../hashes.js";
import { bytesToNumber, ORDER, randomScalar, secretScalar } from "../scalar.js";
import { decode, encode, MAX_RING_SIZE, type RingSignature } from "./encoding.js";
import { Links } from "./links.js";
import { type KnownPoint, PointCache } from "./points.js";

const DIGEST_LENGTH = 32;

/** How ring-go writes the point at infinity. */
const INFINITY = concatBytes(Uint8Array.of(2), new Uint8Array(32));

const SMALLEST_FULL_LENGTH = 1n << 248n;

/** ring-go pads a challenge shorter than 32 bytes on the right. */
function hashToChallenge(digest: Uint8Array, left = INFINITY, right = INFINITY): bigint {
  let challenge = bytesToNumber(sha3_512(concatBytes(digest, left, right))) % ORDER;
  while (challenge !== 0n && challenge < SMALLEST_FULL_LENGTH) challenge <<= 8n;
  return challenge % ORDER;
}

/** Ring signatures on one back end. */
export class RingScheme {
  readonly #curves: Curves;
  readonly #points: PointCache;
  readonly #links: Links;

  constructor(curves: Curves) {
    this.#curves = curves;
    this.#points = new PointCache(curves.group);
    this.#links = new Links(curves.group, this.#points);
  }

  decode(bytes: Uint8Array): RingSignature {
    return decode(bytes, this.#points);
  }

  verify(signature: RingSignature, digest: Uint8Array, tables = true): boolean {
    const { publicKeys, responses } = signature;
    const image = this.#points.find(signature.keyImage);
    if (!image || digest.length !== DIGEST_LENGTH || publicKeys.length === 0) return false;
    let challenge = signature.challenge;
    for (const [index, publicKey] of publicKeys.entries()) {
      const member = this.#points.find(publicKey);
      const response = responses[index];
      if (!member || response === undefined) return false;
      const [left, right] = this.#links[tables ? "of" : "withoutTables"](member, image, challenge, response);
      challenge = hashToChallenge(digest, left, right);
    }
    return challenge === signature.challenge;
  }

  sign(
    digest: Uint8Array,
    publicKeys: readonly Uint8Array[],
    privateKey: Uint8Array,
    draw: () => Uint8Array = randomScalar,
  ): Uint8Array {
    if (digest.length !== DIGEST_LENGTH) {
      throw new Error(`invalid digest: ${digest.length} bytes, not ${DIGEST_LENGTH}`);
    }
    const { group, secp256k1 } = this.#curves;
    const members = this.#members(publicKeys);
    const ownKey = secp256k1.publicKey(secretScalar(privateKey));
    const position = publicKeys.findIndex((key) => equalBytes(key, ownKey));
    const signer = members[position];
    if (!signer) throw new Error("invalid ring: the signer's key is not in it");
    const base = this.#points.hashToCurve(signer);
    signer.image ??= this.#points.find(group.multiplySecret(privateKey, base)) as KnownPoint;

    // Commit to a nonce, go round the others with random responses, and close the ring at the signer.
    const nonce = draw();
    const challenges = members.map(() => 0n);
    const responses = members.map(() => 0n);
    let challenge = hashToChallenge(digest, secp256k1.publicKey(nonce), group.multiplySecret(nonce, base));
    for (let step = 1; step < members.length; step++) {
      const index = (position + step) % members.length;
      const response = bytesToNumber(draw());
      challenges[index] = challenge;
      responses[index] = response;
      const [left, right] = this.#links.of(members[index] as KnownPoint, signer.image, challenge, response);
      challenge = hashToChallenge(digest, left, right);
    }
    challenges[position] = challenge;
    responses[position] = bytesToNumber(group.respond(nonce, challenge, privateKey));
    nonce.fill(0);
    return encode({ publicKeys, keyImage: signer.image.compressed, challenge: challenges[0] as bigint, responses });
  }

  #members(publicKeys: readonly Uint8Array[]): KnownPoint[] {
    if (publicKeys.length < 2 || publicKeys.length > MAX_RING_SIZE) {
      throw new Error(`invalid ring: ${publicKeys.length} keys, not 2 to ${MAX_RING_SIZE}`);
    }
    return publicKeys.map((key, index) => {
      const member = this.#points.find(key);
      if (!member) throw new Error(`invalid ring: key ${index + 1} is not a compressed point of the curve`);
      return member;
    });
  }
}
