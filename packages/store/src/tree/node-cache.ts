import type { Database } from "../db/database.js";
import type { Node } from "./node.js";
import { PageReader, pageOf } from "./pages.js";

// What V8 spends on a node with its hash, and on a typed array, apart from their content.
const NODE_OVERHEAD = 176;
const VALUE_OVERHEAD = 200;

/** The clock ticks this often while the cache fills once. */
const TICKS_PER_FILL = 32;
/** A level of the tree is worth this many ticks: the higher a node, the more reads pass through it. */
const TICKS_PER_LEVEL = 2;
const RANKS = 256;
const KEPT_SHARE = 0.7;

export const weightOf = (node: Node): number =>
  NODE_OVERHEAD + node.key.length + (node.height === 0 ? VALUE_OVERHEAD + node.value.length : 0);

/**
 * The nodes in memory. They point at each other, so a descent looks nothing up. When they outgrow
 * the budget, the subtrees that were visited longest ago are cut off, and left as ids.
 */
export class NodeCache {
  /** An estimate of the memory held. */
  bytes = 0;
  private readonly pages: PageReader;
  private readonly budget: number;
  private readonly roots = new Map<number, Node>();
  private clock = 0;
  private sinceTick = 0;
  private agedAt = 0;

  constructor(db: Database, budget: number) {
    this.pages = new PageReader(db);
    this.budget = budget;
  }

  root(id: number): Node {
    let root = this.roots.get(id);
    if (!root) {
      root = this.admit(this.read(id));
      this.roots.set(id, root);
    }
    root.visited = this.clock;
    return root;
  }

  left(node: Node): Node {
    if (typeof node.left === "number") node.left = this.admit(this.read(node.left));
    node.left.visited = this.clock;
    return node.left;
  }

  right(node: Node): Node {
    if (typeof node.right === "number") node.right = this.admit(this.read(node.right));
    node.right.visited = this.clock;
    return node.right;
  }

  /** A child, for a scan: it is kept only while there is room, so that one long scan does not push all else out. */
  scan(node: Node, right: boolean): Node {
    const link = right ? node.right : node.left;
    if (typeof link === "number" && this.bytes > this.budget) return this.read(link);
    return right ? this.right(node) : this.left(node);
  }

  /** Reads a node without keeping it. */
  read(id: number): Node {
    return this.pages.read(id);
  }

  /** Counts a node that has joined a tree. */
  admit(node: Node): Node {
    const weight = weightOf(node);
    this.bytes += weight;
    this.sinceTick += weight;
    if (this.sinceTick * TICKS_PER_FILL > this.budget) {
      this.sinceTick = 0;
      this.clock++;
    }
    node.visited = this.clock;
    return node;
  }

  /** Puts a newly saved tree in the place of its last version, of which `freed` bytes are not shared. */
  replaceRoot(oldId: number, root: Node | undefined, freed: number): void {
    if (this.roots.delete(oldId)) this.bytes -= freed;
    if (root) this.roots.set(root.id, root);
  }

  /** Forgets the nodes from a page on. A child's id is below its parent's, so their roots are enough. */
  forgetFrom(page: number): void {
    for (const rootId of this.roots.keys()) if (pageOf(rootId) >= page) this.roots.delete(rootId);
    this.pages.forget();
  }

  /** Gets back under the budget. It frees a good share, so its cost is spread over many loads. */
  trim(): void {
    if (this.bytes <= this.budget) return;
    const bytesByRank = new Float64Array(RANKS);
    for (const root of this.roots.values()) this.tally(root, 0, bytesByRank);
    let limit = 0;
    let kept = 0;
    for (const bytes of bytesByRank) {
      kept += bytes;
      if (kept > this.budget * KEPT_SHARE) break;
      limit++;
    }
    this.keepOnly((node) => this.rank(node) < limit);
  }

  /** Cuts off what has not been visited since the last call, however much room there is. */
  age(): void {
    const { agedAt } = this;
    this.keepOnly((node) => node.visited >= agedAt);
    this.agedAt = ++this.clock;
  }

  /** Rank 0 is the last to go. */
  private rank(node: Node): number {
    const rank = RANKS / 4 + this.clock - node.visited - TICKS_PER_LEVEL * node.height;
    return Math.max(0, Math.min(RANKS - 1, rank));
  }

  private tally(node: Node, parentRank: number, bytesByRank: Float64Array): void {
    const rank = Math.max(parentRank, this.rank(node));
    bytesByRank[rank] = (bytesByRank[rank] as number) + weightOf(node);
    if (typeof node.left !== "number") this.tally(node.left, rank, bytesByRank);
    if (typeof node.right !== "number") this.tally(node.right, rank, bytesByRank);
  }

  private keepOnly(isWanted: (node: Node) => boolean): void {
    const keep = (node: Node): boolean => {
      if (!isWanted(node)) return false;
      this.bytes += weightOf(node);
      if (typeof node.left !== "number" && !keep(node.left)) node.left = node.left.id;
      if (typeof node.right !== "number" && !keep(node.right)) node.right = node.right.id;
      return true;
    };
    this.bytes = 0;
    for (const [id, root] of this.roots) if (!keep(root)) this.roots.delete(id);
  }
}
