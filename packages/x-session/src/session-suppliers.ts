import { type Context, createMemo, panic, wording } from "@satchel-chain/core";
import { bytesToBinary, sha256, utf8ToBytes } from "@satchel-chain/crypto";
import { asUint64, isServiceConfigActive } from "@satchel-chain/x-shared/rules";
import type { Supplier } from "@satchel-chain/x-shared/types";
import { noSuppliers } from "./errors.js";
import type { SessionCandidate, SessionSupplierPort } from "./ports.js";
import { selectSuppliers } from "./select-suppliers.js";
import { sessionWords } from "./wording.js";

interface Schedule {
  readonly offers: readonly SessionCandidate[];
  /** The heights at which an offer begins or ends, the latest first. */
  readonly changes: readonly bigint[];
}

interface Pool {
  readonly candidates: readonly SessionCandidate[];
  /** Equal for equal lists, so that a ranking outlives changes to other services and other heights. */
  readonly digest: string;
}

/** Caches are bounded by the suppliers that they list. This is ample for a thousand sessions of 50. */
export const CACHED_SEATS = 128_000;
const CACHED_CANDIDATES = 200_000;

const schedules = createMemo<Schedule>(CACHED_CANDIDATES, ({ offers }) => offers.length + 1);
const pools = createMemo<Pool>(CACHED_CANDIDATES, ({ candidates }) => candidates.length + 1);
const seatings = createMemo<Supplier[]>(CACHED_SEATS, (suppliers) => suppliers.length + 1);
const rankings = createMemo<SessionCandidate[]>(CACHED_SEATS, (chosen) => chosen.length + 1);

/** A service's offers are read once for all of its applications and all heights. */
function scheduleOf(ctx: Context, serviceId: string, port: SessionSupplierPort): Schedule {
  return schedules(ctx, serviceId, (reader) => {
    const offers = port.offersOf(reader, serviceId);
    const changes = new Set<bigint>();
    for (const offer of offers) changes.add(offer.activationHeight).add(offer.deactivationHeight);
    return { offers, changes: [...changes].filter((height) => height > 0n).sort((a, b) => (a > b ? -1 : 1)) };
  });
}

/** pocketd pays for walking these and no others. They are mostly all that there are, and that walk is remembered. */
function offersBegunBy(
  ctx: Context,
  serviceId: string,
  height: bigint,
  port: SessionSupplierPort,
): readonly SessionCandidate[] {
  const last = scheduleOf(ctx.unmetered(), serviceId, port).offers.at(-1);
  const isAll = !last || asUint64(last.activationHeight) <= height;
  return isAll ? scheduleOf(ctx, serviceId, port).offers : port.offersOf(ctx, serviceId, height);
}

function poolAt(ctx: Context, serviceId: string, height: bigint, port: SessionSupplierPort): Pool {
  return pools(ctx, `${height}/${serviceId}`, (reader) => {
    const candidates = offersBegunBy(reader, serviceId, height, port).filter((offer) =>
      isServiceConfigActive(offer, height),
    );
    const listed = candidates.map((each) => `${each.activationHeight}/${each.operatorAddress}`).join();
    return { candidates, digest: bytesToBinary(sha256(utf8ToBytes(listed))) };
  });
}

export interface Seating {
  readonly seed: Uint8Array;
  readonly serviceId: string;
  readonly height: bigint;
  readonly startHeight: bigint;
  readonly seats: number;
}

export function sessionSuppliers(ctx: Context, seating: Seating, port: SessionSupplierPort): Supplier[] {
  const { seed, serviceId, height, seats } = seating;
  const draw = `${seats}/${bytesToBinary(seed)}`;
  // All heights since the last change have the same candidates. The pool pays for reading them.
  const since = scheduleOf(ctx.unmetered(), serviceId, port).changes.find((change) => change <= height) ?? 0n;
  return seatings(ctx, `${since}/${draw}`, (reader) => {
    const { candidates, digest } = poolAt(reader, serviceId, since, port);
    if (candidates.length === 0)
      throw wording.attach(
        noSuppliers(`nobody offers ${serviceId} at height ${height}`),
        sessionWords.noSuppliers(serviceId, seating.startHeight),
      );
    if (seats < 0) throw panic("the number of seats does not fit in 63 bits");
    const chosen = rankings(reader, digest + draw, () => selectSuppliers(seed, candidates, seats));
    return chosen.flatMap((offer) => port.supplierOf(reader, serviceId, offer) ?? []);
  });
}
