import type { Terms } from "../chain/terms.js";
import type { MinedRelay } from "../mining.js";
import type { Seal, Tree } from "./tree.js";

/** A retry deserves its answer, but one signed request must not buy endless service. */
export const FREE_REPEATS = 100;

/** The bits of the byte that is stored with each relay. */
export const MINED = 1;
export const PLACEHOLDER = 2;

export interface Allowance {
  /** Relays that the session pays for. */
  readonly budget: number;
  /** The last height at which one is taken. */
  readonly lastHeight: bigint;
  /** How long a place is kept for a relay whose RelayMiner may have died. */
  readonly holdMs: number;
}

/** `admitted` holds a place in the budget, until `add` or `release`. `repeated` is one repeat too many. */
export type Admission = "admitted" | "repeat" | "repeated" | "over_budget" | "closed";
export type Verdict = "counted" | "repeat" | "over_budget" | "closed";

export interface CountedRelay {
  readonly id: number;
  readonly leaf: MinedRelay | undefined;
  readonly hasPlaceholder: boolean;
}

export const flagsOf = ({ leaf, hasPlaceholder }: CountedRelay): number =>
  (leaf ? MINED : 0) | (hasPlaceholder ? PLACEHOLDER : 0);

/** The value is the flags, and then the mined relay. */
export type StoredLeaf = readonly [path: Uint8Array, value: Uint8Array];

/** Where a RelayMiner's node stands. */
export interface Standing {
  readonly height: bigint;
  readonly chainId: string;
  /** Whether it has just failed to reach the node with a transaction. */
  readonly cannotSend: boolean;
}

/** Every session that is not settled yet, for one RelayMiner or for several. */
export interface RelayStore {
  /** Why it takes no relays now. */
  readonly problem: string | undefined;
  readonly warnings: readonly string[];
  /** Of damaged records that it has had to leave out. */
  readonly droppedBytes: number;
  /** How often `lead` must be called, if leads can lapse. */
  readonly renewMs?: number;

  trees(supplier?: string): Tree[];
  /** A new tree is stored with its first relay. */
  treeFor(terms: Terms, supplier: string): Tree;

  admit(tree: Tree, id: number, allowance: Allowance): Admission | Promise<Admission>;
  release(tree: Tree, id: number, allowance: Allowance): void;
  /** Resolves once the relay would outlive this process. If it rejects, the place is still held. */
  add(tree: Tree, relay: CountedRelay, allowance: Allowance): Promise<Verdict>;

  /** Whether this RelayMiner is the one to settle for the supplier. Without a standing, it gives way if it can. */
  lead(supplier: string, standing: Standing | undefined): Promise<boolean>;
  /** As `lead` last found. */
  leads(supplier: string): boolean;
  /** Reads what other RelayMiners have done to the supplier's trees. */
  refresh(supplier: string): Promise<void>;

  // The rest are for the leader.
  /** After it, the tree's leaves never change. */
  stopServing(tree: Tree): Promise<void>;
  /** In order of path, each once, a batch at a time. */
  leaves(tree: Tree): AsyncIterable<readonly StoredLeaf[]>;
  /** Stores it with every leaf, so that no crash can leave a claim that cannot be proved. Gives the seal that stands. */
  seal(tree: Tree, seal: Seal): Promise<Seal>;
  /** Stores as much of a sealed tree's progress as the next leader needs. */
  note(tree: Tree): Promise<void>;
  delete(tree: Tree): Promise<void>;

  close(): Promise<void>;
}
