const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],]/g;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** The keys of a valid JSON object, each with its value's text untouched. */
export function rawMembers(json: string): [key: string, value: string][] {
  const members: [string, string][] = [];
  let depth = 0;
  let open: { key: string; from: number } | undefined;
  for (const { 0: token, index } of json.matchAll(TOKEN)) {
    if (depth === 1 && open && (token === "," || token === "}")) {
      members.push([open.key, json.slice(open.from, index).trim()]);
      open = undefined;
    } else if (depth === 1 && !open && token[0] === '"') {
      open = { key: JSON.parse(token), from: json.indexOf(":", index + token.length) + 1 };
    }
    if (token === "{" || token === "[") depth++;
    else if (token === "}" || token === "]") depth--;
  }
  return members;
}

/** Parses valid JSON, giving each number as its text so that no digit is lost. */
export function parseKeepingDigits(json: string): unknown {
  return JSON.parse(json.replace(STRING_OR_NUMBER, (token) => (token[0] === '"' ? token : `"${token}"`)));
}
