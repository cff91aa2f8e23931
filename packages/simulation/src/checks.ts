import type { JsonValue } from "@bufbuild/protobuf";
import type { Context } from "@satchel-chain/core";
import type { ExportedState, StateMachine } from "@satchel-chain/runtime";
import { Branch, emptyState } from "@satchel-chain/store/branch";

export function checkInvariants(ctx: Context): void {
  for (const { module, name, check } of ctx.chain.invariants) {
    const problem = check(ctx.scratch());
    if (problem !== undefined) throw new Error(`the invariant ${module}/${name} is broken: ${problem}`);
  }
}

const shown = (value: JsonValue | undefined): string => JSON.stringify(value)?.slice(0, 200) ?? "nothing";

function firstDifference(
  before: JsonValue | undefined,
  after: JsonValue | undefined,
  path: string,
): string | undefined {
  if (JSON.stringify(before) === JSON.stringify(after)) return undefined;
  if (before && after && typeof before === "object" && typeof after === "object") {
    for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
      const inner = firstDifference(Reflect.get(before, key), Reflect.get(after, key), `${path}.${key}`);
      if (inner) return inner;
    }
  }
  return `${path} was ${shown(before)}, and is ${shown(after)}`;
}

/** The export must load, keep the invariants, and give itself again. */
export function checkExport(machine: StateMachine, { chainId, height, time, ...state }: ExportedState): void {
  const ctx = machine.context("genesis", new Branch(emptyState), { chainId, height: height + 1n, time });
  ctx.chain.setConsensusParams(ctx, state.consensusParams);
  machine.initGenesis(ctx, state.appState);
  checkInvariants(ctx);
  const asExported = ctx.with({ mode: "query", block: { ...ctx.block, height } });
  const difference = firstDifference(state.appState, machine.exportGenesis(asExported), "app_state");
  if (difference) throw new Error(`a second export differs: ${difference}`);
}
