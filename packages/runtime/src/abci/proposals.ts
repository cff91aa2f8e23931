import type { Context } from "@satchel-chain/core";
import type { StateMachine } from "../chain/assemble.js";

/** What a transaction takes in a block's data: its bytes, their tag and their length. */
function sizeInBlock({ length }: Uint8Array): bigint {
  return BigInt(length + 1 + Math.max(1, Math.ceil(Math.log2(length + 1) / 7)));
}

/** The longest run of `txs`, from the first, that a block can hold. What cannot be decoded is left out. */
export function selectTxs(
  machine: StateMachine,
  ctx: Context,
  txs: readonly Uint8Array[],
  maxBytes?: bigint,
): Uint8Array[] {
  const maxGas = ctx.chain.consensusParams(ctx).block?.maxGas ?? 0n;
  const selected: Uint8Array[] = [];
  let [bytes, gas] = [0n, 0n];
  for (const tx of txs) {
    try {
      gas += machine.txs.decode(tx).authInfo.fee?.gasLimit ?? 0n;
    } catch {
      continue;
    }
    bytes += sizeInBlock(tx);
    // Stop and do not skip: a later transaction may need this one's sequence.
    if ((maxBytes !== undefined && bytes > maxBytes) || (maxGas > 0n && gas > maxGas)) break;
    selected.push(tx);
  }
  return selected;
}
