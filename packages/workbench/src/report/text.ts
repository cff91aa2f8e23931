// Parameters, diffs and explanations for a terminal.
import type { ClaimExplanation } from "../explain/explanation.js";
import { counted, inUpokt, sum } from "../format.js";
import type { Diff } from "../params/diff.js";
import type { Param, ParamList } from "../params/list.js";
import { columns, indented, paragraphs } from "./columns.js";

const withUnit = (value: string, unit = ""): string => (value.endsWith(unit) ? value || '""' : `${value} ${unit}`);

function paramLines(params: readonly Param[]): string[] {
  return params.flatMap(({ name, value, unit, description, derived, pending }, index) => {
    const change = pending ? `  (pending: ${pending.value} from block ${pending.height})` : "";
    const line = `${name} = ${withUnit(value, unit)}${change}`;
    // The parts of a group share its description.
    const goesOn = params[index + 1]?.name.split(".")[0] === name.split(".")[0];
    return goesOn ? [line] : [line, `    ${description}${derived ? " (derived)" : ""}`];
  });
}

export const paramsText = ({ chainId, height, modules }: ParamList): string =>
  paragraphs([
    [`${chainId} at block ${height}`],
    ...modules.map(({ name, params }) => [name, ...indented(paramLines(params))]),
  ]);

export function diffText({ chainId, height, accepted, changes, findings }: Diff): string {
  const files = [...new Set([...changes, ...findings].map(({ file }) => file))].map((file) => [
    file,
    ...indented([
      ...changes
        .filter((change) => change.file === file)
        .flatMap(({ module, name, from, to, unit, effectiveHeight, effect }) => [
          `${module}.${name}: ${withUnit(from)} → ${withUnit(to, unit)}`,
          `    from block ${effectiveHeight}: ${effect}`,
        ]),
      ...findings.filter((finding) => finding.file === file).map(({ severity, message }) => `${severity}: ${message}`),
    ]),
  ]);
  const warnings = findings.filter(({ severity }) => severity === "warning").length;
  const tally = `${changes.length > 0 ? counted(changes.length, "change") : "No changes"}, ${counted(warnings, "warning")}`;
  return paragraphs([
    ...files,
    [`${tally}. At block ${height}, ${chainId} would ${accepted ? "accept" : "refuse"} this.`],
  ]);
}

export function claimText(claim: ClaimExplanation): string {
  const { sessionStartHeight, sessionEndHeight, settlementHeight, steps, payments, advice } = claim;
  const paid = payments.map(({ role, from, upokt, address, share }) => [
    role,
    from,
    inUpokt(upokt),
    address ?? "(pooled for the block)",
    ...(share ? [share] : []),
  ]);
  if (paid.length > 0) paid.push(["in all", "", inUpokt(sum(payments.map(({ upokt }) => BigInt(upokt))))]);
  const number = claim.sessionNumber ? `${claim.sessionNumber}, ` : "";
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [title, ...indented(lines)] : [];
  return paragraphs([
    section(
      claim.summary,
      columns([
        ["supplier", claim.supplier],
        ["application", claim.application],
        ["service", claim.serviceId],
        [
          "session",
          `${number}blocks ${sessionStartHeight} to ${sessionEndHeight}, with settlement in block ${settlementHeight}`,
        ],
        ...(claim.sessionId ? [["session id", claim.sessionId]] : []),
      ]),
    ),
    columns(steps.map(({ title, text }, index) => [`${index + 1}. ${title}`, text])),
    section(
      "Paid to",
      columns(paid, (column) => column === 2),
    ),
    section("What to do", advice),
  ]);
}
