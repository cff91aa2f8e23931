import { type DescField, type JsonObject, type JsonValue, ScalarType } from "@bufbuild/protobuf";
import { type Module, type ParamsDescription, toJson } from "@satchel-chain/core";
import type { ChainDefinition } from "@satchel-chain/runtime";

const INTRODUCTION = `# Parameters

<!-- Written by \`npm run docs:parameters\` from each module's src/params.ts. Edit those, and not this page. -->

The defaults are those of a new genesis, and not of any public network. To see a running chain's values, use
\`satchel query MODULE params\`. Only the chain's authority may change them: \`MsgUpdateParam\` sets one by name, and
\`MsgUpdateParams\` replaces all of a module's. See also [adding a parameter](adding-a-parameter.md).
`;

const isCoin = (value: JsonObject): boolean => Object.keys(value).sort().join() === "amount,denom";

function shown(value: JsonValue | undefined): string {
  if (Array.isArray(value)) return value.map(shown).join(", ");
  if (typeof value !== "object" || value === null) return `${value ?? ""}`.replace(/^(\d+\.\d+?)0+$/, "$1");
  if (isCoin(value)) return `${value.amount}${value.denom}`;
  return Object.entries(value)
    .map(([name, inner]) => `${name}: ${shown(inner)}`)
    .join(", ");
}

function typeOf(field: DescField, value: JsonValue | undefined): string {
  if (typeof value === "string" && /^\d+\.\d+$/.test(value)) return "decimal";
  const name = field.message?.name ?? field.enum?.name ?? ScalarType[field.scalar ?? ScalarType.BYTES].toLowerCase();
  return field.fieldKind === "list" ? `list of ${name}` : name;
}

/** With aligned columns, as the formatter would leave it. */
function table(head: readonly string[], body: readonly string[][]): string[] {
  const rows = body.map((cells) => cells.map((cell) => cell.replaceAll("|", "\\|")));
  const widths = head.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)));
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(
    (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`,
  );
}

const MAX_TABLE_WIDTH = 175;

const listItem = ([name, type, value, unit, meaning]: readonly string[]): string[] => [
  `- ${name} (${type}${unit && `, in ${unit}`}): ${meaning}.`,
  `  The default is ${value}.`,
];

function section({ name, msgs = [] }: Module, { schema, fields, defaults }: ParamsDescription): string {
  const values = toJson(schema, defaults) as JsonObject;
  const messages = msgs
    .flatMap(({ service }) => service.methods)
    .filter((method) => /^UpdateParams?$/.test(method.name))
    .map(({ input }) => `\`${input.typeName}\``);
  const rows = fields.map(({ field, description, unit = "", derived }) => {
    if (description === "") throw new Error(`${name}: the parameter ${field.name} has no description`);
    const value = shown(values[field.name]);
    const type = typeOf(field, values[field.name]);
    const meaning = derived ? `${description}. The chain sets it` : description;
    return [`\`${field.name}\``, type, value ? `\`${value}\`` : "none", unit, meaning];
  });
  const aligned = table(["parameter", "type", "default", "unit", "meaning"], rows);
  const lines = aligned.some((line) => line.length > MAX_TABLE_WIDTH) ? rows.flatMap(listItem) : aligned;
  return [`## ${name}`, "", `Changed by ${messages.sort().join(" or ")}.`, "", ...lines, ""].join("\n");
}

/** The page of all of a chain's parameters, in Markdown. Pocket's modules come first. */
export function parameterReference({ modules }: ChainDefinition): string {
  const rank = ({ name, params }: Module): string => `${params?.schema.typeName.startsWith("pocket.") ? 0 : 1}${name}`;
  const sections = modules
    .toSorted((a, b) => (rank(a) < rank(b) ? -1 : 1))
    .flatMap((module) => (module.params ? [section(module, module.params)] : []));
  return [INTRODUCTION, ...sections].join("\n");
}
