// The way that large files take: one scan for what JSON.parse would hide, then JSON.parse.
import type { Value } from "../value.js";

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;

/** A double holds any decimal of this many digits. */
const EXACT_DIGITS = 15;

/** The number, or its text if digits would be lost. */
export function exactNumber(text: string): number | string {
  const number = Number(text);
  if (/^-?\d+$/.test(text)) return Number.isSafeInteger(number) ? number : text;
  const digits = /[1-9](\d*[1-9])?/.exec(text.replace(/[eE].*/, "").replace(".", ""))?.[0].length ?? 0;
  const inRange = Number.isFinite(number) && (number !== 0 || digits === 0);
  return (inRange && digits <= EXACT_DIGITS) || String(number) === text ? number : text;
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text.charCodeAt(before) === 0x5c) before--;
    if ((end - before) % 2 === 1) return end;
  }
  return text.length;
}

const NUMBER_TOKEN = /[-+.\deE]+/y;

/** Counts the keys and quotes the numbers that need it. Gives up on text that is nested too deep. */
function scan(text: string, maxDepth: number): { keys: number; exact: string } | undefined {
  let keys = 0;
  let depth = 0;
  let quoted = "";
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= 0x20) continue;
    if (code === 0x22) at = endOfString(text, at);
    else if (code === 0x3a) keys++;
    else if (code === 0x7d || code === 0x5d) depth--;
    else if (code === 0x7b || code === 0x5b) {
      if (++depth > maxDepth) return undefined;
    } else if (code === 0x2d || (code >= 0x30 && code <= 0x39)) {
      NUMBER_TOKEN.lastIndex = at;
      const token = NUMBER_TOKEN.exec(text)?.[0] ?? "-";
      const suspect = token.length > EXACT_DIGITS || /e/i.test(token);
      if (suspect && JSON_NUMBER.test(token) && exactNumber(token) === token) {
        quoted += `${text.slice(copied, at)}"${token}"`;
        copied = at + token.length;
      }
      at += token.length - 1;
    }
  }
  return { keys, exact: quoted + text.slice(copied) };
}

function countKeys(value: Value | undefined): number {
  if (typeof value !== "object" || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countKeys(item);
  else for (const key in value) count += 1 + countKeys(value[key]);
  return count;
}

/** Gives `undefined` for text that needs a closer look: a fault, a comment or a repeated key. */
export function parseCleanJson(text: string, maxDepth: number): Value | undefined {
  const scanned = scan(text, maxDepth);
  if (!scanned) return undefined;
  try {
    const value: Value = JSON.parse(scanned.exact);
    return countKeys(value) === scanned.keys ? value : undefined;
  } catch {
    return undefined;
  }
}
