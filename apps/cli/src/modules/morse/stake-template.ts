import { type Document, parseDocument } from "@satchel-chain/user-files";

interface Parties {
  readonly owner: string;
  readonly operator: string;
  readonly operatorShare: number;
}

type Table = Record<string, unknown>;
const tableOf = (value: unknown): Table => (typeof value === "object" && value ? (value as Table) : {});

/** Adds the operator's share, and gives the owner what is left, unless the template names its share. */
function completeShares(given: Table, { owner, operator, operatorShare }: Parties): Table {
  const shares = Number(given[owner]) === 100 ? { ...given, [owner]: 0 } : { ...given };
  const takesRest = !Number(shares[owner]);
  const add = (holder: string, percent: number): void => {
    if (percent > 0) shares[holder] = Number(shares[holder] ?? 0) + percent;
  };
  add(operator, operatorShare);
  if (takesRest) add(owner, 100 - Object.values(shares).reduce((sum: number, percent) => sum + Number(percent), 0));
  return shares;
}

/** One supplier's stake file. It is filled in place, so that a fault is still reported with the template's line. */
export function fillTemplate({ file, text }: { file: string; text: string }, parties: Parties): Document {
  const document = parseDocument(text, { file, format: "yaml" });
  const template = tableOf(document.value);
  for (const key of ["owner_address", "operator_address"]) {
    if (template[key]) document.fail([key], "must be left out of a template");
  }
  template.owner_address = parties.owner;
  template.operator_address = parties.operator;
  template.default_rev_share_percent = completeShares(tableOf(template.default_rev_share_percent), parties);
  for (const service of Object.values(tableOf(template.services)).map(tableOf)) {
    const own = tableOf(service.rev_share_percent);
    if (Object.keys(own).length > 0) service.rev_share_percent = completeShares(own, parties);
  }
  return document;
}
