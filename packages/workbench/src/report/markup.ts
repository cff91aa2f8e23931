import { printable } from "@satchel-chain/user-files";

export interface Markup {
  readonly markup: string;
}

type Part = Markup | string | number | readonly Markup[];

function render(part: Part): string {
  if (typeof part !== "object")
    return printable(String(part)).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return "markup" in part ? part.markup : part.map(render).join("");
}

/** A template whose values are escaped, unless they came from such a template themselves. */
export const html = (literals: TemplateStringsArray, ...parts: readonly Part[]): Markup => ({
  markup: literals.reduce((text, literal, index) => text + render(parts[index - 1] ?? "") + literal),
});
