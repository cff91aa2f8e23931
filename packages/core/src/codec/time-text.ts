import { quote } from "./plan.js";
import { checkDuration, checkTimestamp, type Time } from "./time.js";

const RFC_3339 = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:[.,](\d+))?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/;
const DURATION_PART = /(\d{0,20})(?:\.(\d{0,30}))?(ns|us|µs|μs|ms|s|m|h)/gy;
const NANOS_PER_UNIT: Record<string, number> = {
  ns: 1,
  us: 1e3,
  µs: 1e3,
  μs: 1e3,
  ms: 1e6,
  s: 1e9,
  m: 6e10,
  h: 3.6e12,
};

/** Protobuf JSON drops a fraction's trailing zeros three at a time; amino drops them all. */
function fraction(nanos: number, step: 1 | 3): string {
  if (nanos === 0) return "";
  const digits = String(Math.abs(nanos)).padStart(9, "0");
  return `.${digits.replace(step === 3 ? /(000)+$/ : /0+$/, "")}`;
}

export function formatTimestamp(time: Time, step: 1 | 3 = 3): string {
  checkTimestamp(time);
  return `${new Date(Number(time.seconds) * 1000).toISOString().slice(0, 19)}${fraction(time.nanos, step)}Z`;
}

export function formatDuration(duration: Time): string {
  checkDuration(duration);
  const { seconds, nanos } = duration;
  return `${seconds === 0n && nanos < 0 ? "-" : ""}${seconds}${fraction(nanos, 3)}s`;
}

export function parseTimestamp(text: string): Time {
  const [, clock, digits = "", sign, hours = "0", minutes = "0"] = RFC_3339.exec(text) ?? [];
  const date = new Date(`${clock}Z`);
  // Date rolls 30 February over into March, so the text must survive a round trip.
  if (clock === undefined || Number.isNaN(date.getTime()) || !date.toISOString().startsWith(clock)) {
    throw new Error(`${quote(text)} is not a time such as "2026-01-31T12:00:00Z"`);
  }
  const offset = (Number(hours) * 3600 + Number(minutes) * 60) * (sign === "-" ? -1 : 1);
  const time = { seconds: BigInt(date.getTime() / 1000 - offset), nanos: Number(digits.slice(0, 9).padEnd(9, "0")) };
  checkTimestamp(time);
  return time;
}

/** Reads Go's forms too: "90s", "1.5m", "1h30m". */
export function parseDuration(text: string): Time {
  const unsigned = text.replace(/^[+-]/, "");
  let total = 0n;
  let read = 0;
  for (const [part, whole = "", digits = "", unit = ""] of unsigned.matchAll(DURATION_PART)) {
    if (whole + digits === "") break;
    total += (BigInt(whole + digits) * BigInt(NANOS_PER_UNIT[unit] as number)) / 10n ** BigInt(digits.length);
    read += part.length;
  }
  if (unsigned !== "0" && (read === 0 || read < unsigned.length)) {
    throw new Error(`${quote(text)} is not a duration such as "90s" or "1h30m"`);
  }
  if (text.startsWith("-")) total = -total;
  const duration = { seconds: total / 1_000_000_000n, nanos: Number(total % 1_000_000_000n) };
  checkDuration(duration);
  return duration;
}
