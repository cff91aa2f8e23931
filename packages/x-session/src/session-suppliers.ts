import { BoundedCache, type Context, createMemo } from "@satchel-chain/core";
import { bytesToBinary, sha256, utf8ToBytes } from "@satchel-chain/crypto";
import type { Supplier } from "@satchel-chain/x-shared/types";
import { noSuppliers } from "./errors.js";
import type { SessionCandidate, SessionSupplierPort } from "./ports.js";
import { selectSuppliers } from "./select-suppliers.js";

interface Pool {
  readonly candidates: readonly SessionCandidate[];
  /** Equal for equal lists, so that a ranking outlives changes to other services and other heights. */
  readonly digest: string;
}

/** Caches are bounded by the suppliers that they list. This is ample for a thousand sessions of 50. */
export const CACHED_SEATS = 128_000;
const CACHED_CANDIDATES = 200_000;

const pools = createMemo<Pool>(CACHED_CANDIDATES, ({ candidates }) => candidates.length + 1);
const seatings = createMemo<Supplier[]>(CACHED_SEATS, (suppliers) => suppliers.length + 1);
const rankings = new BoundedCache<string, SessionCandidate[]>(CACHED_SEATS, (chosen) => chosen.length + 1);

/** A service's candidates are read once for all of its applications. */
function poolAt(ctx: Context, serviceId: string, height: bigint, port: SessionSupplierPort): Pool {
  return pools(ctx, `${height}/${serviceId}`, (reader) => {
    const candidates = port.offersAt(reader, serviceId, height);
    const listed = candidates.map((each) => `${each.activationHeight}/${each.operatorAddress}`).join();
    return { candidates, digest: bytesToBinary(sha256(utf8ToBytes(listed))) };
  });
}

export interface Seating {
  readonly seed: Uint8Array;
  readonly serviceId: string;
  readonly height: bigint;
  readonly seats: number;
}

export function sessionSuppliers(ctx: Context, seating: Seating, port: SessionSupplierPort): Supplier[] {
  const { seed, serviceId, height, seats } = seating;
  const draw = `${seats}/${bytesToBinary(seed)}`;
  return seatings(ctx, `${height}/${draw}`, (reader) => {
    const { candidates, digest } = poolAt(reader, serviceId, height, port);
    if (candidates.length === 0) throw noSuppliers(`nobody offers ${serviceId} at height ${height}`);
    const known = ctx.chain.caching ? rankings.get(digest + draw) : undefined;
    const chosen = known ?? rankings.set(digest + draw, selectSuppliers(seed, candidates, seats));
    return chosen.flatMap((offer) => port.supplierOf(reader, serviceId, offer) ?? []);
  });
}
