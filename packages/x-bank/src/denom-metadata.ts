import { isValidDenom } from "@satchel-chain/core";
import type { Metadata } from "./gen/index.js";

/** Why this does not describe a denomination; nothing if it does. */
export function metadataProblem({ name, symbol, base, display, denomUnits }: Metadata): string | undefined {
  if (name.trim() === "") return "name is blank";
  if (symbol.trim() === "") return "symbol is blank";
  if (!isValidDenom(base)) return "base is no denomination";
  if (!denomUnits.some((unit) => unit.denom === display)) return "display is not one of the units";
  const [first] = denomUnits;
  if (first?.denom !== base || first.exponent !== 0) return "the first unit must be the base, with the exponent 0";
  if (new Set(denomUnits.map((unit) => unit.denom)).size < denomUnits.length) return "a unit is listed twice";
  let previous = -1;
  for (const { denom, exponent, aliases } of denomUnits) {
    if (!isValidDenom(denom)) return `the unit ${JSON.stringify(denom)} is no denomination`;
    if (exponent <= previous) return "the units' exponents must rise";
    if (aliases.some((alias) => alias.trim() === "")) return `${denom} has a blank alias`;
    if (new Set(aliases).size < aliases.length) return `${denom} has the same alias twice`;
    previous = exponent;
  }
  return undefined;
}
