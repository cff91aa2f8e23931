// Schemas that take a value however it was typed: quoted or bare, with stray spaces or without.
import { z } from "zod";
import { suggestion } from "./nearest.js";
import { show } from "./printable.js";
import { readBoolean, readByteSize, readDuration, readInteger, readNumber } from "./quantities.js";
import { isTable } from "./value.js";

export type Scalar<T> = z.ZodType<T, unknown>;

export interface Range {
  min?: number | bigint;
  max?: number | bigint;
}

/** A scalar of your own. `read` is given trimmed text, and returns `undefined` to refuse it. */
export function scalar<T>(expected: string, read: (text: string) => T | undefined): Scalar<T> {
  return z.unknown().transform((input, ctx) => {
    const result = typeof input === "object" || input === undefined ? undefined : read(String(input).trim());
    if (result !== undefined) return result;
    const message = input === undefined ? "is required" : `expected ${expected}, found ${show(input)}`;
    ctx.issues.push({ code: "custom", input, message });
    return z.NEVER;
  });
}

function ranged<T extends number | bigint>(kind: string, read: (text: string) => T | undefined, range: Range) {
  const { min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY } = range;
  const from = range.min === undefined ? "" : ` from ${min}`;
  const to = range.max === undefined ? from && " up" : ` ${from ? "to" : "up to"} ${max}`;
  return scalar(`${kind}${from}${to}`, (written) => {
    const value = read(written);
    return value !== undefined && value >= min && value <= max ? value : undefined;
  });
}

export function text(): Scalar<string> {
  return scalar("text", (written) => written);
}

/** A whole number of any size. `80.0`, `1e6` and `1_000` are whole; `1,000` is ambiguous and refused. */
export function integer(range: Range = {}): Scalar<bigint> {
  return ranged("a whole number", readInteger, range);
}

export function number(range: Range = {}): Scalar<number> {
  return ranged("a number", readNumber, range);
}

/** `true`, `yes`, `on`, `1` and their opposites, in any case. */
export function boolean(): Scalar<boolean> {
  return scalar("true or false", readBoolean);
}

/** Milliseconds, from text such as `1m30s`. A bare number other than 0 is refused unless `unit` says what it means. */
export function duration({ unit }: { unit?: "ms" | "s" } = {}): Scalar<number> {
  return scalar("a duration such as 500ms, 30s or 1h15m", (written) =>
    readDuration(unit && /^[\d.]+$/.test(written) ? written + unit : written),
  );
}

/** Bytes, from a number or from text such as `20MB`. Units are powers of 1024. */
export function byteSize(): Scalar<number> {
  return scalar("a size such as 4096, 512KB or 20MB", readByteSize);
}

/** One of some words, in any case and with `-` or `_`. */
export function oneOf<const T extends string>(words: readonly T[]): Scalar<T> {
  const fold = (word: string) => word.toLowerCase().replaceAll("-", "_");
  return text().transform((input, ctx) => {
    const word = words.find((candidate) => fold(candidate) === fold(input));
    if (word !== undefined) return word;
    ctx.issues.push({ code: "custom", input, message: `${show(input)} is not allowed; ${suggestion(input, words)}` });
    return z.NEVER;
  });
}

/** A group of keys that reports unknown ones. A key with nothing after it counts as left out. */
export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>, unknown> {
  return z.preprocess((input) => {
    if (!isTable(input)) return input === null ? {} : input;
    return Object.fromEntries(Object.entries(input).filter(([key, v]) => v !== null || !Object.hasOwn(shape, key)));
  }, z.strictObject(shape));
}
