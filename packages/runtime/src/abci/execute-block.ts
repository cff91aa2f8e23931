import { type ChainEvent, type Context, gasMeter, withEvents } from "@satchel-chain/core";
import { type ResponseFinalizeBlock, ResponseFinalizeBlockSchema } from "@satchel-chain/core/types/tendermint.abci";
import type { StateMachine } from "../chain/assemble.js";
import { applyVoteExtensions } from "../votes/extensions.js";
import { rememberKeys } from "../votes/signatures.js";
import { toExecResult } from "./results.js";

/** One block, from its first hook to its last. All that is left is to fill in the app hash. */
export function executeBlock(machine: StateMachine, ctx: Context, txs: readonly Uint8Array[]): ResponseFinalizeBlock {
  const events: ChainEvent[] = [];
  function runHooks(phase: "beginBlock" | "endBlock", mode: string): ResponseFinalizeBlock["validatorUpdates"] {
    const first = events.length;
    const updates = machine.runHooks(ctx.with({ events }), phase);
    for (const event of events.slice(first)) event.attributes.push({ key: "mode", value: mode });
    return [...updates];
  }

  machine.engine.noteBlock(ctx);
  machine.runHooks(ctx.with({ events }), "preBlock");
  const recorded = applyVoteExtensions(machine, ctx.with({ events }), txs[0]);
  runHooks("beginBlock", "BeginBlock");

  const maxGas = ctx.chain.consensusParams(ctx).block?.maxGas ?? 0n;
  const blockGas = gasMeter(maxGas > 0n ? Number(maxGas) : undefined);
  const txResults = Array.from(
    machine.txs.lookAhead(ctx, txs),
    (tx, i) => (i === 0 && recorded) || toExecResult(machine.txs.run(ctx, tx, blockGas)),
  );

  const validatorUpdates = runHooks("endBlock", "EndBlock");
  rememberKeys(machine, ctx, validatorUpdates);
  const response: Omit<ResponseFinalizeBlock, "events"> = {
    $typeName: "tendermint.abci.ResponseFinalizeBlock",
    txResults,
    validatorUpdates,
    consensusParamUpdates: ctx.chain.consensusParams(ctx),
    appHash: new Uint8Array(),
  };
  return withEvents<ResponseFinalizeBlock>(ResponseFinalizeBlockSchema, response, events);
}
