/** Controls, line separators, lone surrogates, and invisible marks such as those that reverse text. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

const NAMED: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Untrusted text as one line that cannot steer a terminal. `keepLines` lets line feeds and tabs through. */
export function printable(text: string, options: { keepLines?: boolean } = {}): string {
  return text.replace(UNPRINTABLE, (character) => {
    if (options.keepLines && (character === "\n" || character === "\t")) return character;
    return NAMED[character] ?? `\\u{${character.codePointAt(0)?.toString(16)}}`;
  });
}

export function shorten(text: string, length = 80): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** A value as a message shows it. */
export function show(value: unknown): string {
  if (typeof value === "string") return `"${shorten(value)}"`;
  if (value === null) return "nothing";
  if (typeof value === "object") return Array.isArray(value) ? "a list" : "a group of keys";
  return String(value);
}
