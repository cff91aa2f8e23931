import type { Group, PreparedSums, TableSize } from "../backend.js";
import { BoundedCache } from "../bounded-cache.js";
import type { KnownPoint, PointCache } from "./points.js";

/** Each is made once it would have paid for itself, so no pattern of keys can much more than double the work. */
export const TABLES: readonly { readonly uses: number; readonly size: TableSize; readonly kib: number }[] = [
  { uses: 12, size: "small", kib: 45 },
  { uses: 2000, size: "large", kib: 705 },
];
const CAPACITY_KIB = 24 << 10;

interface Link {
  uses: number;
  readonly kib: number;
  readonly sums?: PreparedSums | undefined;
}

/** The points that link a ring's member to the next. They are faster for a member and a signer that come again. */
export class Links {
  readonly #known = new BoundedCache<string, Link>(CAPACITY_KIB, ({ kib }) => kib);

  constructor(
    private readonly group: Group,
    private readonly points: PointCache,
  ) {}

  /** s·G + c·P and s·H(P) + c·I, for member P, image I, challenge c and response s. Undefined is the point at infinity. */
  of(member: KnownPoint, image: KnownPoint, c: bigint, s: bigint): readonly (Uint8Array | undefined)[] {
    const id = member.id + image.id;
    let link = this.#known.get(id) ?? this.#known.set(id, { uses: 0, kib: 1 });
    const uses = ++link.uses;
    const due = TABLES.find((table) => table.uses === uses);
    if (due) {
      const sums = this.group.prepare(
        member.uncompressed,
        this.points.hashToCurve(member),
        image.uncompressed,
        due.size,
      );
      if (sums) link = this.#known.set(id, { uses, kib: due.kib, sums });
    }
    return link.sums?.(s, c) ?? this.withoutTables(member, image, c, s);
  }

  withoutTables(member: KnownPoint, image: KnownPoint, c: bigint, s: bigint): readonly (Uint8Array | undefined)[] {
    const { group, points } = this;
    return [
      group.sumWithBase(s, c, member.uncompressed),
      group.sum(s, points.hashToCurve(member), c, image.uncompressed),
    ];
  }
}
