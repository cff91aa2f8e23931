// The server and the page write amounts alike.
export const UPOKT_PER_POKT = 1_000_000n;

export const digits = (value: number | string | bigint): string => BigInt(value).toLocaleString("en-US");

/** Exact: no amount passes through a float. */
export function pokt(upokt: string | bigint): string {
  const amount = BigInt(upokt);
  const size = amount < 0n ? -amount : amount;
  const fraction = String(size % UPOKT_PER_POKT).padStart(6, "0");
  return `${amount < 0n ? "−" : ""}${digits(size / UPOKT_PER_POKT)}${fraction === "000000" ? "" : `.${fraction}`}`;
}

/** A line never breaks before the unit. */
export const inPokt = (upokt: string | bigint): string => `${pokt(upokt)}\u00a0POKT`;
