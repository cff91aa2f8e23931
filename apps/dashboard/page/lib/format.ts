const UPOKT_PER_POKT = 1_000_000n;

export const digits = (value: number | string | bigint): string => BigInt(value).toLocaleString("en-US");

export const count = (value: number | string, noun: string): string =>
  `${digits(value)} ${noun}${String(value) === "1" ? "" : "s"}`;

/** Exact: no amount passes through a float. */
export function pokt(upokt: string | bigint): string {
  const amount = BigInt(upokt);
  const size = amount < 0n ? -amount : amount;
  const fraction = String(size % UPOKT_PER_POKT).padStart(6, "0");
  return `${amount < 0n ? "−" : ""}${digits(size / UPOKT_PER_POKT)}${fraction === "000000" ? "" : `.${fraction}`}`;
}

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
