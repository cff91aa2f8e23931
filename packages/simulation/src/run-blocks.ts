import { type Context, fromTimestamp, messageOf } from "@satchel-chain/core";
import type {
  RequestFinalizeBlock,
  RequestInitChain,
  ResponseFinalizeBlock,
} from "@satchel-chain/core/types/tendermint.abci";
import { toHex } from "@satchel-chain/crypto";
import type { ExportedState, StateMachine } from "@satchel-chain/runtime";
import { checkExport, checkImport, checkInvariants } from "./checks.js";
import { Consensus } from "./consensus.js";
import { fillBlock, type PlannedTx, type SimulatedKeepers } from "./mempool.js";
import { commit, type Node, openNode, type Replica, restartingReplica, uncachedReplica } from "./replicas.js";
import { countResult, type Report } from "./report.js";
import type { World } from "./simulator.js";

/** What stays the same from a chain to the one that starts from its export. */
export interface Run {
  readonly machine: StateMachine<SimulatedKeepers>;
  readonly world: World;
  readonly anchorKey: Uint8Array;
  readonly report: Report;
  readonly operationsPerBlock: number;
  readonly restartEvery: number;
  readonly exportEvery: number;
}

function plan({ world, operationsPerBlock }: Run, node: Node<SimulatedKeepers>, block: RequestFinalizeBlock) {
  // Nothing can be read before the first block, which is therefore empty.
  if (node.store.version === 0n) return [];
  const last = node.app.context();
  const ctx = last.with({ block: { ...last.block, height: block.height, time: fromTimestamp(block.time) } });
  return fillBlock(node.app, ctx, world, world.tasksAt(block.height, world.int(0, 2 * operationsPerBlock)));
}

function record({ report }: Run, txs: readonly PlannedTx[], response: ResponseFinalizeBlock): void {
  for (const [position, result] of response.txResults.entries()) {
    countResult(report, txs[position]?.operation ?? "", result);
  }
  for (const { type } of response.events) report.events.set(type, (report.events.get(type) ?? 0) + 1);
  report.appHash = toHex(response.appHash);
}

function checkBlock({ world }: Run, ctx: Context, response: ResponseFinalizeBlock): void {
  checkInvariants(ctx);
  for (const { module, simulation } of world.contributors) {
    const problem = simulation.checkBlock?.(ctx.scratch(), response.events);
    if (problem !== undefined) throw new Error(`${module.name}: ${problem}`);
  }
}

/** Runs a chain from its genesis, checks it after each block, and gives its last state. */
export async function runBlocks(run: Run, genesis: RequestInitChain, blocks: number): Promise<ExportedState> {
  const { machine, world, report } = run;
  const node = await openNode(machine.definition);
  const replicas: Replica[] = [];
  let height = genesis.initialHeight;
  try {
    const { validators } = await node.app.initChain(genesis);
    const consensus = new Consensus(world, run.anchorKey, { height, time: fromTimestamp(genesis.time) }, validators);
    replicas.push(await uncachedReplica(machine.definition, genesis));
    replicas.push(await restartingReplica(machine.definition, genesis, run.restartEvery));

    for (let done = 1; done <= blocks; done++, height++) {
      const block = consensus.propose();
      const txs = await plan(run, node, block);
      const request = { ...block, txs: txs.map(({ bytes }) => bytes) };
      const response = await node.app.finalizeBlock(request);
      await commit(node);
      consensus.decide(response.validatorUpdates);
      record(run, txs, response);
      checkBlock(run, node.app.context(), response);
      for (const replica of replicas) await replica.follow(request, response);
      if (done % run.exportEvery !== 0 && done < blocks) continue;
      checkExport(machine, node.app.exportState());
      report.exports++;
    }
    height--;
    // Pocket's records keep their heights in such an export, so it loads but does not give itself again.
    checkImport(machine, node.app.exportState(undefined, { spared: [] }), 0n);
    return node.app.exportState();
  } catch (cause) {
    throw new Error(`at height ${height}: ${messageOf(cause)}`, { cause });
  } finally {
    await Promise.all([node.store, ...replicas].map((each) => each.close()));
  }
}
