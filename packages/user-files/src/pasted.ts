/** A line's indentation, and the spaces around the `:` or `=` of its key. */
const LAYOUT = /^[- \t\u00a0]*(?:(?:"[^"\n]*"|[\w.][\w.-]*)[ \u00a0]*[:=][ \u00a0]*)?/gm;

/** Lines keep their numbers. */
export function withoutFence(text: string): string {
  const fenced = /^\s*```/.test(text) && text.trimEnd().endsWith("\n```");
  return fenced ? text.trimEnd().slice(0, -3).replace(/```.*/, "") : text;
}

/** Undoes what copying from a web page or a chat adds: a code fence, no-break spaces. */
export function undoPasting(text: string): string {
  const code = withoutFence(text);
  return code.includes("\u00a0") ? code.replace(LAYOUT, (layout) => layout.replaceAll("\u00a0", " ")) : code;
}
