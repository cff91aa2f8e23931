// Each reader gives `undefined` for text that is not of its kind.

const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,3}))?$/i;

/** Far above the 78 digits of the largest amount, and low enough for arithmetic to stay quick. */
const MAX_LENGTH = 400;

const withoutGroups = (text: string): string => text.replace(/(?<=\d)_(?=\d)/g, "");

/** The decimal times `scale`, provided that the product is whole. */
export function readInteger(text: string, scale = 1n): bigint | undefined {
  const match = text.length <= MAX_LENGTH && DECIMAL.exec(withoutGroups(text));
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const digits = BigInt(`${whole}${fraction}`) * scale * (sign === "-" ? -1n : 1n);
  const shift = BigInt(Number(exponent) - fraction.length);
  if (shift >= 0n) return digits * 10n ** shift;
  return digits % 10n ** -shift === 0n ? digits / 10n ** -shift : undefined;
}

export function readNumber(text: string): number | undefined {
  const bare = withoutGroups(text);
  return DECIMAL.test(bare) && Number.isFinite(Number(bare)) ? Number(bare) : undefined;
}

export function readBoolean(text: string): boolean | undefined {
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  return /^(false|no|off|0)$/i.test(text) ? false : undefined;
}

const NANOSECONDS = new Map([
  ["ns", 1n],
  ["us", 1_000n],
  ["µs", 1_000n],
  ["μs", 1_000n],
  ["ms", 1_000_000n],
  ["s", 1_000_000_000n],
  ["m", 60_000_000_000n],
  ["h", 3_600_000_000_000n],
]);

/** Go's durations, such as `1m30s`, in milliseconds. */
export function readDuration(text: string): number | undefined {
  if (text === "0") return 0;
  if (text === "" || text.length > MAX_LENGTH) return undefined;
  let total = 0n;
  for (const part of text.toLowerCase().split(/(?<=\p{L})\s*(?=[\d.])/u)) {
    const [, amount = "", unit = ""] = /^([\d.]+)\s*(\p{L}+)$/u.exec(part) ?? [];
    const scale = NANOSECONDS.get(unit);
    const nanoseconds = scale && readInteger(amount, scale);
    if (nanoseconds === undefined) return undefined;
    total += nanoseconds;
  }
  return Number(total) / 1e6;
}

/** As in pocketd, a KB is 1024 bytes. */
export function readByteSize(text: string): number | undefined {
  const match = /^([\d._]+)\s*(?:([kmgt])i?)?b?$/i.exec(text);
  if (!match) return undefined;
  const [, amount = "", prefix = " "] = match;
  const size = readNumber(amount);
  if (size === undefined || (prefix === " " && !Number.isInteger(size))) return undefined;
  const bytes = Math.floor(size * 1024 ** " kmgt".indexOf(prefix.toLowerCase()));
  return Number.isSafeInteger(bytes) ? bytes : undefined;
}

/** A time in RFC 3339's usual spelling, if it was typed with a space for the `T` or without the offset's colon. */
export const usualTime = (text: string): string =>
  text.replace(/^(\d{4}-\d\d-\d\d) (?=\d\d:)/, "$1T").replace(/(T[\d:.]+[+-]\d\d)(\d\d)$/, "$1:$2");
