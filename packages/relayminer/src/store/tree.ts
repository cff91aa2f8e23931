import { decode, encode } from "@satchel-chain/core";
import { bytesToUtf8, fromHex, sha256, toHex, utf8ToBytes } from "@satchel-chain/crypto";
import { SessionHeaderSchema } from "@satchel-chain/x-session/types";
import { type Params, ParamsSchema } from "@satchel-chain/x-shared/types";
import type { Terms } from "../chain/terms.js";

/** `claimed` also stands for a claim that needs no proof. `lost` will not be paid: its `problem` says why. */
export type Stage = "serving" | "claiming" | "claimed" | "proving" | "proved" | "lost";

/** Once a tree has it on disk, its leaves never change. */
export interface Seal {
  readonly root: Uint8Array;
  /** Whether the leaves whose ring holds the placeholder key count. */
  readonly withPlaceholder: boolean;
  /** In bytes, for the cost of a proof. Release 0.1.0 stored neither. */
  readonly largestRelay?: number | undefined;
  readonly meanRelay?: number | undefined;
}

/** Short, as each leaf's key repeats it. Sessions sort by their end, so LevelDB seldom rewrites older ones. */
const idOf = ({ header }: Terms, supplier: string): string =>
  header.sessionEndBlockHeight.toString(16).padStart(12, "0") +
  toHex(sha256(utf8ToBytes(`${header.sessionId}/${supplier}`))).slice(0, 24);

/** The height at which the session of this tree ends. */
export const endOf = (id: string): number => Number.parseInt(id.slice(0, 12), 16);

/** One supplier's relays in one session. The leaves stay in the database. */
export class Tree {
  readonly id: string;
  /** Those that place the windows: the start's until the chain has given the end's. */
  windows: Params;
  stage: Stage = "serving";
  seal: Seal | undefined;
  isRecorded = false;
  /** Ids of the relays that were counted or are being served, unless a shared store has them. Emptied when serving ends. */
  readonly seen: Set<number> = new Set();
  /** Relays that count against the budget, mined or not. */
  served = 0;
  mined = 0;
  repeats = 0;
  inFlight = 0;
  hasPlaceholder = false;
  /** A message of ours that is on its way to a block, with what it will take from the operator. */
  pending: { readonly upokt: bigint } | undefined;
  /** The block that ran our last message. */
  includedAt = 0n;
  /** Not claimed, as its fees would be more than its worth. */
  isSkipped = false;
  /** Known only to the RelayMiner that leads, and only once it has seen the block that seeds the draw. */
  needsNoProof = false;
  /** Whether a larger claim on the chain may be our own, over relays that the store has lost since. */
  mayReplaceClaim: boolean | undefined;
  /** Of the results of the block that settled it. */
  failedReads = 0;
  /** Why the last step failed. */
  problem: string | undefined;

  constructor(
    readonly terms: Terms,
    readonly supplier: string,
  ) {
    this.id = idOf(terms, supplier);
    this.windows = terms.params;
  }
}

type SealJson = Omit<Seal, "root"> & { readonly root: string };

export const sealToJson = (seal: Seal): SealJson => ({ ...seal, root: toHex(seal.root) });
export const sealFromJson = (json: SealJson): Seal => ({ ...json, root: fromHex(json.root) });

export function encodeTree({ terms, supplier, isSkipped, problem }: Tree, seal: Seal | undefined): Uint8Array {
  return utf8ToBytes(
    JSON.stringify({
      supplier,
      header: toHex(encode(SessionHeaderSchema, terms.header)),
      params: toHex(encode(ParamsSchema, terms.params)),
      targetHash: toHex(terms.targetHash),
      computeUnitsPerRelay: `${terms.computeUnitsPerRelay}`,
      seal: seal && sealToJson(seal),
      skipped: isSkipped ? problem : undefined,
    }),
  );
}

export function decodeTree(bytes: Uint8Array): Tree {
  const { supplier, header, params, targetHash, computeUnitsPerRelay, seal, skipped } = JSON.parse(bytesToUtf8(bytes));
  const terms = {
    header: decode(SessionHeaderSchema, fromHex(header)),
    params: decode(ParamsSchema, fromHex(params)),
    targetHash: fromHex(targetHash),
    computeUnitsPerRelay: BigInt(computeUnitsPerRelay),
  };
  const tree = new Tree(terms, supplier);
  tree.isRecorded = true;
  if (seal) {
    tree.seal = sealFromJson(seal);
    tree.isSkipped = skipped !== undefined;
    tree.problem = skipped;
    tree.stage = "claiming";
  }
  return tree;
}
