import { type Context, make, type VoteExtension } from "@satchel-chain/core";
import { type ExecTxResult, ExecTxResultSchema } from "@satchel-chain/core/types/tendermint.abci";
import type { StateMachine } from "../chain/assemble.js";
import type { WiredModule } from "../chain/wire.js";
import { decodeParts, decodeRecord, encodeParts, MAX_EXTENSION_BYTES } from "./format.js";
import { totalPowerOf } from "./signatures.js";

/** Whether the block at `ctx.height` begins with the record of the votes for the one before it. */
export function recordsVotes({ modules }: StateMachine, ctx: Context): boolean {
  if (!modules.some(({ module }) => module.voteExtensions)) return false;
  const from = ctx.chain.consensusParams(ctx).abci?.voteExtensionsEnableHeight ?? 0n;
  return from > 0n && ctx.height > from;
}

/** A module whose source of data fails adds nothing, and its validator still votes. */
export function extendVote({ modules }: StateMachine, ctx: Context): Uint8Array {
  const parts = new Map<string, Uint8Array>();
  for (const { module, ports, logger } of modules) {
    try {
      const data = module.voteExtensions?.extend(ctx.scratch().with({ logger }), ports);
      if (data?.length) parts.set(module.name, data);
      if (encodeParts(parts).length > MAX_EXTENSION_BYTES) throw new Error(`it is over ${MAX_EXTENSION_BYTES} bytes`);
    } catch (err) {
      parts.delete(module.name);
      logger.error({ err }, "this module's vote extension is left out");
    }
  }
  return encodeParts(parts);
}

/** The data is another validator's, so a throw is a refusal and no reason to halt. */
function accepts({ module, ports, logger }: WiredModule, ctx: Context, vote: Omit<VoteExtension, "power">): boolean {
  try {
    return module.voteExtensions?.verify(ctx.scratch().with({ logger }), vote, ports) ?? false;
  } catch (err) {
    logger.debug({ err }, "a vote extension is malformed");
    return false;
  }
}

export function verifyVoteExtension(
  { modules }: StateMachine,
  ctx: Context,
  validator: Uint8Array,
  bytes: Uint8Array,
): boolean {
  const parts = decodeParts(bytes);
  if (!parts) return false;
  return [...parts].every(([name, extension]) => {
    const wired = modules.find(({ module }) => module.name === name);
    return wired !== undefined && accepts(wired, ctx, { validator, extension });
  });
}

/** If a block's first transaction is the record of votes, hands it to the modules and gives its result. */
export function applyVoteExtensions(
  machine: StateMachine,
  ctx: Context,
  firstTx: Uint8Array | undefined,
): ExecTxResult | undefined {
  const record = recordsVotes(machine, ctx) && decodeRecord(firstTx);
  if (!record) return undefined;
  const totalPower = totalPowerOf(record.votes);
  const votes = record.votes.map(({ validator, voteExtension }) => ({ validator, parts: decodeParts(voteExtension) }));
  const whenCast = ctx.with({ mode: "proposal", block: { ...ctx.block, height: ctx.height - 1n } });
  for (const wired of machine.modules) {
    const { module, ports, logger } = wired;
    const extensions = votes
      .flatMap(({ validator, parts }) => {
        const extension = parts?.get(module.name);
        return validator && extension ? [{ validator: validator.address, power: validator.power, extension }] : [];
      })
      .filter((vote) => accepts(wired, whenCast, vote));
    module.voteExtensions?.apply(ctx.with({ logger }), { extensions, totalPower }, ports);
  }
  return make(ExecTxResultSchema, { info: "vote extensions" });
}
