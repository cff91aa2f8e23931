import { digits, inPokt, pokt, UPOKT_PER_POKT } from "../../src/amounts.js";

export { digits, inPokt, pokt };

export const count = (value: number | string, noun: string): string =>
  `${digits(value)} ${noun}${String(value) === "1" ? "" : "s"}`;

/** The chain's own text, such as an event's value or an error, with each coin such as "5upokt" in POKT. */
export const coinsInPokt = (text: string): string =>
  text.replace(/(?<![\w.])(\d{1,78})upokt\b/g, (_, upokt: string) => inPokt(upokt));

export const signedPokt = (upokt: string | bigint): string => `${BigInt(upokt) > 0n ? "+" : ""}${pokt(upokt)}`;

const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });

export const compactPokt = (upokt: string): string => COMPACT.format(Number(upokt) / Number(UPOKT_PER_POKT));

export const percent = (share: number): string =>
  share > 0 && share < 0.001 ? "<0.1%" : `${(share * 100).toFixed(1)}%`;

export const dateTime = (iso: string): string =>
  new Date(iso).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });

export const clockTime = (iso: string): string =>
  new Date(iso).toDateString() === new Date().toDateString() ? new Date(iso).toLocaleTimeString() : dateTime(iso);

export const shorten = (id: string): string => (id.length > 20 ? `${id.slice(0, 10)}…${id.slice(-5)}` : id);

export const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Controls and direction overrides could hide or reorder what is around them, so they are spelled out. */
export const visible = (text: string): string =>
  text.replace(
    /(?![\n\t])[\p{Cc}\p{Bidi_Control}]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
