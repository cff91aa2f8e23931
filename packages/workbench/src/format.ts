/** @example grouped(-1234567n) // "-1,234,567" */
export const grouped = (value: bigint | number | string): string => BigInt(value).toLocaleString("en-US");

export const inUpokt = (value: bigint | string): string => `${grouped(value)} upokt`;

/** The amount in an event's text, such as "5upokt". */
export const upoktIn = (text: string): bigint => BigInt(/^\d+/.exec(text)?.[0] ?? 0);

export const counted = (count: bigint | number, noun: string): string =>
  `${grouped(count)} ${noun}${BigInt(count) === 1n ? "" : "s"}`;

export const sum = (values: readonly bigint[]): bigint => values.reduce((total, value) => total + value, 0n);
