import { foldCase, wellFormed } from "@satchel-chain/core";

const TEXT_FIELDS = ["title", "summary", "details", "proposal_forum_url", "vote_option_context"];
/** Go's parser refuses more. */
const MAX_DEPTH = 10_000;

const isTextOrNull = (value: unknown): boolean => value === null || typeof value === "string";

/** The members of a valid JSON object in their order, with those that repeat a key. Nothing if it is too deep. */
function membersOf(object: string): [key: string, value: unknown][] | undefined {
  const members: [string, unknown][] = [];
  let [depth, start, inString] = [0, object.indexOf("{") + 1, false];
  for (let at = start; at < object.length; at++) {
    const character = object.charAt(at);
    if (inString && character === "\\") at++;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (depth === 0 && ",}".includes(character)) {
      members.push(...Object.entries(JSON.parse(`{${object.slice(start, at)}}`)));
      start = at + 1;
    } else if ("}]".includes(character)) depth--;
    else if ("{[".includes(character) && ++depth >= MAX_DEPTH) return undefined;
  }
  return members;
}

/**
 * The title and summary that a proposal's metadata states, if it is the usual JSON document and not, say, a link.
 * It is read as Go reads it: keys in any case, `null` as an empty document, and a field of the wrong type as no document.
 */
export function statedHeadings(metadata: string): { title: string; summary: string } | undefined {
  const text = wellFormed(metadata);
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch {
    return undefined;
  }
  const headings = { title: "", summary: "" };
  if (document === null) return headings;
  const members = typeof document === "object" && !Array.isArray(document) && membersOf(text);
  if (!members) return undefined;
  for (const [spelling, value] of members) {
    const key = foldCase(spelling);
    if (value === null) continue;
    if (TEXT_FIELDS.includes(key) && typeof value !== "string") return undefined;
    if (key === "authors" && !(Array.isArray(value) && value.every(isTextOrNull))) return undefined;
    if (key === "title" || key === "summary") headings[key] = wellFormed(value as string);
  }
  return headings;
}
