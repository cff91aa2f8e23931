import { Option } from "../program/index.js";

export const outputFlag = (initial: "text" | "json"): Option =>
  new Option("-o, --output <format>", "text is YAML").choices(["text", "json"]).default(initial);

export async function formatOutput(value: unknown, format: string): Promise<string> {
  if (format === "json") return JSON.stringify(value);
  const { stringify } = await import("yaml");
  return stringify(value, { indentSeq: false, lineWidth: 0, version: "1.1" }).trimEnd();
}
