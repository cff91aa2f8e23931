import { mapError } from "@satchel-chain/core";
import type { Params as SharedParams } from "@satchel-chain/x-shared/types";
import { type Catalog, type ChainOption, catalogOf, moduleNamed } from "../chain/catalog.js";
import { openSource, standingOf } from "../chain/open.js";
import type { Reader, Source } from "../chain/reader.js";
import { sum } from "../format.js";
import { openFile, type ParamFile } from "../params/file.js";
import { replay } from "../params/replay.js";
import { settableLeaves, valuesOf } from "../params/values.js";
import { mainnetShaped } from "./mainnet-shaped.js";
import type { Run, Simulation } from "./metrics.js";
import { blocksOfRun, run } from "./run.js";
import { parseSweep, type Sweep, sweptParams } from "./sweep.js";
import { type WorkloadOptions, workloadOf } from "./workload.js";
import { activeActors, type ParamSet, paramsOf, simulatedModules } from "./world.js";

export interface SimulateOptions extends ChainOption, WorkloadOptions {
  /** The change. */
  readonly files?: readonly ParamFile[] | undefined;
  /** `name=from..to:step`: one run for each value, on top of the files. */
  readonly sweep?: string | undefined;
  /** Called after each block, with the part of all work that is done, from 0 to 1. */
  readonly onProgress?: ((done: number) => void) | undefined;
}

interface Variant {
  readonly label: string;
  readonly params: ParamSet;
}

async function withFiles(
  reader: Reader,
  base: ParamSet,
  files: readonly ParamFile[],
): Promise<{ params: ParamSet; notes: string[] }> {
  const { steps, after } = await replay(
    reader,
    files.map((file) => openFile(reader.catalog, file)),
  );
  const refused = steps.find(({ refusal }) => refusal);
  if (refused) throw new Error(`${refused.file.name}: the chain would refuse it: ${refused.refusal}`);
  const params = new Map(base);
  for (const [{ name }, { newest }] of after) if (params.has(name)) params.set(name, newest);
  const ignored = steps
    .filter(({ update }) => !params.has(update?.module.name ?? ""))
    .map(({ schema }) => schema.typeName);
  return { params, notes: [...new Set(ignored)].map((type) => `${type} is not simulated.`) };
}

function sweepVariants(catalog: Catalog, sweep: Sweep, base: ParamSet): Variant[] {
  const { module, leaf } = sweep;
  return sweep.values.map((label) => {
    const params = sweptParams(catalog, sweep, paramsOf(base, module.name), label);
    mapError(
      () => module.validate(params, catalog),
      (error) => new Error(`the chain would refuse ${leaf.name}=${label}: ${error.message}`),
    );
    return { label, params: new Map(base).set(module.name, params) };
  });
}

function changesBetween(catalog: Catalog, before: ParamSet, after: ParamSet): Simulation["changes"] {
  return simulatedModules(catalog).flatMap((name) => {
    const module = moduleNamed(catalog, name);
    const [from, to] = [before, after].map((params) => valuesOf(catalog, module, paramsOf(params, name)));
    return settableLeaves(module)
      .map((leaf) => ({
        param: `${name}.${leaf.name}`,
        from: from?.get(leaf.name) ?? "",
        to: to?.get(leaf.name) ?? "",
      }))
      .filter((change) => change.from !== change.to);
  });
}

function sweepHeading(catalog: Catalog, { module, leaf }: Sweep, base: ParamSet): NonNullable<Simulation["sweep"]> {
  const from = valuesOf(catalog, module, paramsOf(base, module.name)).get(leaf.name) ?? "";
  return { param: `${module.name}.${leaf.name}`, from };
}

/**
 * Runs one workload through the chain's own modules, without a change and with it.
 *
 * @example await simulate("mainnet-shaped", { sweep: "mint_ratio=0.9..1:0.05" })
 */
export async function simulate(source: Source | "mainnet-shaped", options: SimulateOptions): Promise<Simulation> {
  const { files = [], onProgress } = options;
  const catalog = catalogOf(options);
  const sweep = options.sweep === undefined ? undefined : parseSweep(catalog, options.sweep);
  if (files.length === 0 && !sweep) throw new Error("there is nothing to simulate: give a file, a sweep or both");
  const reader = await openSource(source === "mainnet-shaped" ? { genesis: mainnetShaped(catalog) } : source, options);
  const standings = simulatedModules(catalog).map(
    async (name) => [name, (await standingOf(reader, moduleNamed(catalog, name))).newest] as const,
  );
  const base: ParamSet = new Map(await Promise.all(standings));
  const { params, notes } = await withFiles(reader, base, files);
  const variants = sweep ? sweepVariants(catalog, sweep, params) : [{ label: "with", params }];
  if (sweep?.counterweight)
    notes.push(`${sweep.counterweight.name} makes up the difference, so that the portions add up to 1.`);

  const actors = activeActors(await reader.actors());
  const { services, applications, suppliers } = actors;
  if (applications.length === 0 || suppliers.length === 0) {
    throw new Error(
      `${reader.chainId} has no application or no supplier, so nothing would be paid: use the built-in scenario`,
    );
  }
  const workload = workloadOf(actors, paramsOf<SharedParams>(base, "shared").numBlocksPerSession, options);
  const economy = base.has("mint") ? await reader.economy() : { supply: 0n, bonded: 0n, inflation: "0" };
  const scenario = { catalog, actors, economy, workload };
  const baseline = { label: "without", params: base };
  const total = Number(sum([baseline, ...variants].map((variant) => blocksOfRun(scenario, variant.params))));
  let done = 0;
  const outcomeOf = async ({ label, params }: Variant): Promise<Run> => ({
    label,
    ...(await run(scenario, params, () => onProgress?.(++done / total))),
  });

  const { blocks, skew, missedProofs, seed } = workload;
  const size = { services: services.length, applications: applications.length, suppliers: suppliers.length };
  const simulation: Simulation = {
    chainId: reader.chainId,
    height: String(reader.height),
    workload: { blocks: String(blocks), ...size, skew, missedProofs, seed },
    changes: changesBetween(catalog, base, params),
    ...(sweep && { sweep: sweepHeading(catalog, sweep, base) }),
    notes,
    baseline: await outcomeOf(baseline),
    runs: [],
  };
  for (const variant of variants) simulation.runs.push(await outcomeOf(variant));
  return simulation;
}
