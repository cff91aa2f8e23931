import type { Group } from "../backend.js";
import { BoundedCache } from "../bounded-cache.js";
import { bytesToBinary, concatBytes } from "../bytes.js";
import { sha3_256 } from "../hashes.js";

/** Points kept in each of the cache's two generations. */
const CACHED_POINTS = 8192;

const EVEN_Y = Uint8Array.of(2);

/** A public key or key image, with what has been worked out from it. Nothing here is secret. */
export interface KnownPoint {
  /** The compressed point, as a key for maps. */
  readonly id: string;
  readonly compressed: Uint8Array;
  readonly uncompressed: Uint8Array;
  /** The key hashed to the curve. */
  hashed?: Uint8Array;
  /** The key's image, once this process has signed with it. */
  image?: KnownPoint;
}

/** The same few keys sign every relay of a session, so their square roots are taken once. */
export class PointCache {
  readonly #group: Group;
  readonly #known = new BoundedCache<string, KnownPoint>(CACHED_POINTS);

  constructor(group: Group) {
    this.#group = group;
  }

  /** Undefined when the bytes are not a compressed point. */
  find(bytes: Uint8Array): KnownPoint | undefined {
    if (bytes.length !== 33) return undefined;
    const id = bytesToBinary(bytes);
    const known = this.#known.get(id);
    if (known) return known;
    const point = this.#decompress(id, bytes);
    return point && this.#known.set(id, point);
  }

  /** Hashes the key again and again until the digest is a point's x, and takes the even y. */
  hashToCurve(key: KnownPoint): Uint8Array {
    let digest = key.compressed;
    while (!key.hashed) {
      digest = sha3_256(digest);
      key.hashed = this.#group.decompress(concatBytes(EVEN_Y, digest));
    }
    return key.hashed;
  }

  #decompress(id: string, bytes: Uint8Array): KnownPoint | undefined {
    const uncompressed = this.#group.decompress(bytes);
    return uncompressed && { id, compressed: new Uint8Array(bytes), uncompressed };
  }
}
