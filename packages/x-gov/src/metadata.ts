const TEXT_FIELDS = ["title", "summary", "details", "proposal_forum_url", "vote_option_context"];

const isTextOrNull = (value: unknown): boolean => value === null || typeof value === "string";

/**
 * The title and summary that a proposal's metadata states, if it is the usual JSON document and not, say, a link.
 * It is read as Go reads it: keys in any case, `null` as an empty document, and a field of the wrong type as no document.
 */
export function statedHeadings(metadata: string): { title: string; summary: string } | undefined {
  let document: unknown;
  try {
    document = JSON.parse(metadata) ?? {};
  } catch {
    return undefined;
  }
  if (typeof document !== "object" || Array.isArray(document)) return undefined;
  const headings = { title: "", summary: "" };
  for (const [spelling, value] of Object.entries(document as object)) {
    const key = spelling.toLowerCase();
    if (value === null) continue;
    if (TEXT_FIELDS.includes(key) && typeof value !== "string") return undefined;
    if (key === "authors" && !(Array.isArray(value) && value.every(isTextOrNull))) return undefined;
    if (key === "title" || key === "summary") headings[key] = value;
  }
  return headings;
}
