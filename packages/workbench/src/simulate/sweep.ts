import type { Message } from "@bufbuild/protobuf";
import { type Catalog, type ParamModule, unknownName } from "../chain/catalog.js";
import { resolveName } from "../params/plan.js";
import { type Leaf, leafNamed, settableLeaves, valuesOf, withoutSeparators, withValue } from "../params/values.js";
import { simulatedModules } from "./world.js";

export interface Sweep {
  readonly module: ParamModule;
  readonly leaf: Leaf;
  readonly values: readonly string[];
  /** If the leaf is one of several portions that add up to 1: the one that makes up the difference. */
  readonly counterweight: Leaf | undefined;
}

const MAX_VALUES = 50n;
const NUMBER = String.raw`\s*(\d{1,40}(?:\.\d{1,18})?|\.\d{1,18})(?:upokt)?\s*`;
const SYNTAX = new RegExp(String.raw`^([^=]+)=${NUMBER}\.\.${NUMBER}:${NUMBER}$`);

// Steps are counted in exact decimals, so that 0.1 + 0.2 is 0.3.
const PLACES = 18;

function scaled(text: string): bigint {
  const [whole = "", fraction = ""] = text.split(".");
  return BigInt(whole + fraction.padEnd(PLACES, "0"));
}

function decimal(value: bigint): string {
  const digits = String(value).padStart(PLACES + 1, "0");
  return `${digits.slice(0, -PLACES)}.${digits.slice(-PLACES)}`.replace(/\.?0*$/, "");
}

/** The module may be left out where only one has the name. */
function findParam(catalog: Catalog, name: string): { module: ParamModule; leaf: Leaf } {
  if (catalog.modules.some((module) => name.startsWith(`${module.name}.`))) return resolveName(catalog, name);
  const all = catalog.modules.flatMap((module) =>
    settableLeaves(module).map((leaf) => ({ module, leaf, full: `${module.name}.${leaf.name}` })),
  );
  const [match, ...others] = all.filter(({ leaf }) => leaf.name === name);
  if (!match)
    throw unknownName(
      "parameter",
      name,
      all.map(({ full }) => full),
    );
  if (others.length > 0) throw new Error(`${name} could be ${[match, ...others].map(({ full }) => full).join(" or ")}`);
  return match;
}

/** @example parseSweep(catalog, "tokenomics.mint_ratio=0.9..1:0.025") */
export function parseSweep(catalog: Catalog, text: string): Sweep {
  const [, name, ...numbers] = SYNTAX.exec(withoutSeparators(text)) ?? [];
  if (!name) throw new Error(`a sweep is name=from..to:step, as in mint_ratio=0.9..1:0.025, and not "${text}"`);
  const [from = 0n, to = 0n, step = 0n] = numbers.map(scaled);
  if (step === 0n || to < from) throw new Error("a sweep goes upwards, by a step above 0");
  const count = (to - from) / step + 1n;
  if (count > MAX_VALUES) throw new Error(`this sweep has ${count} values, and the limit is ${MAX_VALUES}`);

  const { module, leaf } = findParam(catalog, name.trim());
  if (!simulatedModules(catalog).includes(module.name))
    throw new Error(`the parameters of ${module.name} are not simulated`);
  const isPortion = module.name === "tokenomics" && leaf.path.length > 1;
  const other = `${leaf.info.field.name}.${leaf.field.name === "dao" ? "supplier" : "dao"}`;
  const values = Array.from({ length: Number(count) }, (_, index) => decimal(from + BigInt(index) * step));
  return { module, leaf, values, counterweight: isPortion ? leafNamed(module, other) : undefined };
}

export function sweptParams(
  catalog: Catalog,
  { module, leaf, counterweight }: Sweep,
  params: Message,
  value: string,
): Message {
  const next = withValue(catalog, module, params, leaf, value);
  if (!counterweight) return next;
  const before = valuesOf(catalog, module, params);
  const rest = Number(before.get(counterweight.name)) + Number(before.get(leaf.name)) - Number(value);
  return withValue(catalog, module, next, counterweight, String(Number(rest.toFixed(12))));
}
