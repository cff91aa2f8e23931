import type { Fields, Plan } from "./plan.js";

/** A Timestamp or a Duration. */
export interface Time {
  seconds: bigint;
  nanos: number;
}

/** 0001-01-01T00:00:00Z, the zero of Go's time.Time. */
export const ZERO_TIME_SECONDS = -62135596800n;
const YEAR_10000_SECONDS = 253402300800n;
const NANOS_PER_SECOND = 1_000_000_000n;

export function checkTimestamp({ seconds, nanos }: Time): void {
  if (seconds < ZERO_TIME_SECONDS || seconds >= YEAR_10000_SECONDS) {
    throw new Error("the time is outside the years 1 to 9999");
  }
  if (nanos < 0 || nanos >= 1e9) throw new Error(`the time has ${nanos} nanoseconds`);
}

export function durationNanos({ seconds, nanos }: Time): bigint {
  return seconds * NANOS_PER_SECOND + BigInt(nanos);
}

/** Go holds a duration as 64 bits of nanoseconds. */
export function checkDuration(duration: Time): void {
  const { seconds, nanos } = duration;
  if (Math.abs(nanos) >= 1e9 || (seconds < 0n && nanos > 0) || (seconds > 0n && nanos < 0)) {
    throw new Error(`the duration has ${seconds} seconds and ${nanos} nanoseconds`);
  }
  const total = durationNanos(duration);
  if (BigInt.asIntN(64, total) !== total) throw new Error("the duration is longer than 292 years");
}

/** Reads a Timestamp or a Duration, or the initializer of one. */
export function timeOf(message: Fields): Time {
  return { seconds: BigInt((message.seconds ?? 0n) as bigint), nanos: (message.nanos ?? 0) as number };
}

/** Throws if the message is a Timestamp or a Duration that Go cannot hold. */
export function checkTime({ wellKnown }: Plan, message: Fields): void {
  if (wellKnown === "timestamp") checkTimestamp(timeOf(message));
  else if (wellKnown === "duration") checkDuration(timeOf(message));
}
