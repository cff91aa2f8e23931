import type { RpcTransport, TxResult } from "@satchel-chain/client";
import { decode } from "@satchel-chain/core";
import { type TxBody, TxBodySchema, TxRawSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { fromBase64, sha256 } from "@satchel-chain/crypto";
import type { IndexedTx } from "../store/history.js";
import { attribute, type Entry, normalAddress } from "./entry.js";
import { feeEntries, restakedIn } from "./fees.js";
import { settlementEntries } from "./settlement.js";

export interface DigestedTx extends Omit<IndexedTx, "height" | "position" | "hash"> {
  readonly hash: Uint8Array;
  /** The accounts that signed it, or that it moved coins from or to. */
  readonly parties: ReadonlySet<string>;
}

/** All that the index keeps of a block. */
export interface Digest {
  readonly height: number;
  readonly hash: string;
  readonly time: Date;
  readonly entries: Entry[];
  readonly txs: DigestedTx[];
  /** By operator, where this block may have changed what is known. An owner is empty for as long as it is not known. */
  readonly newOwners: Map<string, string>;
}

interface BlockReply {
  block_id: { hash: string };
  block: { header: { time: string }; data: { txs: string[] | null } };
}

const MAX_TYPES = 5;
const MAX_TYPE_LENGTH = 200;
const MAX_MEMO_LENGTH = 512;

/** A block may hold bytes that are no transaction. */
function bodyOf(tx: Uint8Array): TxBody | undefined {
  try {
    return decode(TxBodySchema, decode(TxRawSchema, tx).bodyBytes);
  } catch {
    return undefined;
  }
}

function digestTx(tx: Uint8Array, body: TxBody | undefined, { code, events }: TxResult): DigestedTx {
  const values = (type: string, key: string): string[] =>
    events
      .filter((event) => event.type === type)
      .map((event) => normalAddress(attribute(event, key)))
      .filter((value) => value !== "");
  const signers = values("tx", "acc_seq").map((value) => value.replace(/\/.*/, ""));
  const types = (body?.messages ?? []).map(({ typeUrl }) => typeUrl.replace(/^\//, "").slice(0, MAX_TYPE_LENGTH));
  return {
    hash: sha256(tx),
    code,
    types: [...new Set(types)].slice(0, MAX_TYPES),
    messageCount: types.length,
    signer: signers[0] ?? "",
    memo: body?.memo.slice(0, MAX_MEMO_LENGTH) ?? "",
    parties: new Set([...signers, ...values("message", "sender"), ...values("transfer", "recipient")]),
  };
}

export async function digestBlock(node: RpcTransport, height: number): Promise<Digest> {
  const [{ block_id: id, block }, results] = await Promise.all([
    node.call("block", { height: `${height}` }) as Promise<BlockReply>,
    node.blockResults(BigInt(height)),
  ]);
  const txs = (block.data.txs ?? []).map((text, position) => {
    const [bytes, result] = [fromBase64(text), results.txResults[position]];
    if (!result) throw new Error(`the node gave no result for its transaction ${position + 1}`);
    return { bytes, result, body: bodyOf(bytes) };
  });
  const restaked = [results, ...results.txResults].flatMap(({ events }) => restakedIn(events));
  return {
    height,
    hash: id.hash.toUpperCase(),
    time: new Date(block.header.time),
    entries: [...txs.flatMap(({ result, body }) => feeEntries(result, body)), ...settlementEntries(results)],
    txs: txs.map(({ bytes, body, result }) => digestTx(bytes, body, result)),
    newOwners: new Map(restaked.map((supplier) => [normalAddress(supplier), ""])),
  };
}
