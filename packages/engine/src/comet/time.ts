import type { Timestamp } from "@bufbuild/protobuf/wkt";
import { toTimestamp, ZERO_TIME } from "@satchel-chain/core";

export const NO_TIME: Timestamp = toTimestamp(ZERO_TIME);

/** RFC 3339 in UTC, with no trailing zeros in the fraction. */
export function timeToJson({ seconds, nanos }: Timestamp = NO_TIME): string {
  const fraction = `.${String(nanos).padStart(9, "0")}`.replace(/\.?0*$/, "");
  return `${new Date(Number(seconds) * 1000).toISOString().slice(0, 19)}${fraction}Z`;
}

const RFC_3339 = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)$/;

/** Nanoseconds since 1970, or `undefined` for anything but a real time in RFC 3339. */
export function parseTime(text: string): bigint | undefined {
  const [, local, fraction = "", zone] = RFC_3339.exec(text) ?? [];
  const millis = Date.parse(`${local}${zone}`);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(millis) || new Date(`${local}Z`).toISOString().slice(0, 19) !== local) return undefined;
  return BigInt(millis) * 1_000_000n + BigInt(fraction.slice(0, 9).padEnd(9, "0"));
}
