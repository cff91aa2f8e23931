import { isBlank } from "@satchel-chain/core";
import { utf8ToBytes } from "@satchel-chain/crypto";

export { isBlank };

export function trimSpace(text: string): string {
  let end = text.length;
  while (end > 0 && isBlank(text.charAt(end - 1))) end--;
  return text.slice(Math.max(text.search(/\P{White_Space}/u), 0), end);
}

/** Limits on text count its bytes. */
export const byteLength = (text: string): number => utf8ToBytes(text).length;
