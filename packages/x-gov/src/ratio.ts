import { type Dec, dec } from "@satchel-chain/core";

/** The value of a decimal from 0 to 1, or nothing for any other text. */
export function parseRatio(text: string): Dec | undefined {
  try {
    const value = dec.parse(text);
    return value >= dec.ZERO && value <= dec.ONE ? value : undefined;
  } catch {
    return undefined;
  }
}
