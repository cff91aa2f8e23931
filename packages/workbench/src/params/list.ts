import { type ChainOption, moduleNamed } from "../chain/catalog.js";
import { openSource, sessionAfter, standingOf } from "../chain/open.js";
import type { Source } from "../chain/reader.js";
import { leavesOf, valuesOf } from "./values.js";

export interface Param {
  /** Within its module, such as `mint_ratio` or `mint_allocation_percentages.dao`. */
  name: string;
  /** What the present session goes by, in the form that `planChange` takes. */
  value: string;
  unit?: string;
  description: string;
  /** The chain works it out, and nobody sets it. */
  derived: boolean;
  /** A change that waits for the next session. */
  pending?: { value: string; height: string };
}

export interface ParamList {
  chainId: string;
  height: string;
  modules: { name: string; params: Param[] }[];
}

/** Every parameter of one module, or of all. */
export async function listParams(
  source: Source,
  options: ChainOption & { readonly module?: string | undefined } = {},
): Promise<ParamList> {
  const reader = await openSource(source, options);
  const { catalog, chainId, height } = reader;
  const chosen = options.module === undefined ? catalog.modules : [moduleNamed(catalog, options.module)];
  const nextSession = String(await sessionAfter(reader, height || 1n));
  const modules = chosen.map(async (module) => {
    const { current, newest } = await standingOf(reader, module);
    const [now, later] = [valuesOf(catalog, module, current), valuesOf(catalog, module, newest)];
    const params = leavesOf(module).map(({ name, info: { unit, description, derived } }): Param => {
      const [value, next] = [now.get(name) ?? "", later.get(name) ?? ""];
      const pending = next === value ? {} : { pending: { value: next, height: nextSession } };
      return { name, value, ...(unit ? { unit } : {}), description, derived, ...pending };
    });
    return { name: module.name, params };
  });
  return { chainId, height: String(height), modules: await Promise.all(modules) };
}
