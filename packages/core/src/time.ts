import type { Duration, Timestamp } from "@bufbuild/protobuf/wkt";

// Times are nanoseconds since 1970 and durations are nanoseconds, both as bigint.

export const SECOND: bigint = 1_000_000_000n;

/** The first moment of year 1, which Go uses for "no time". */
export const ZERO_TIME: bigint = -62_135_596_800n * SECOND;

export function fromTimestamp(timestamp: Timestamp | undefined): bigint {
  return timestamp ? timestamp.seconds * SECOND + BigInt(timestamp.nanos) : ZERO_TIME;
}

export function toTimestamp(time: bigint): Timestamp {
  const nanos = ((time % SECOND) + SECOND) % SECOND;
  return { $typeName: "google.protobuf.Timestamp", seconds: (time - nanos) / SECOND, nanos: Number(nanos) };
}

export function fromDuration(duration: Duration | undefined): bigint {
  return duration ? duration.seconds * SECOND + BigInt(duration.nanos) : 0n;
}

export function toDuration(length: bigint): Duration {
  return { $typeName: "google.protobuf.Duration", seconds: length / SECOND, nanos: Number(length % SECOND) };
}

/** RFC 3339 in UTC, in whole seconds. */
export function formatTime(time: bigint): string {
  return new Date(Number(toTimestamp(time).seconds) * 1000).toISOString().replace(".000", "");
}
