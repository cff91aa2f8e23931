import { appHashOf } from "../app-hash.js";
import type { Batch } from "../db/database.js";
import { Reader } from "../encoding.js";
import type { Commit } from "../records.js";
import { hashInner, hashLeaf, Node } from "../tree/node.js";
import { NO_PAGES, PageWriter } from "../tree/pages.js";
import type { Key } from "../types.js";
import { INNER, LEAF, STORE } from "./format.js";

/** Above the height of any balanced tree that fits on a disk. */
const MAX_DEPTH = 96;
const MAX_STORES = 4096;

interface Subtree {
  readonly node: Node;
  readonly leastKey: Key;
}

/** Turns a snapshot's items back into tree nodes, holding only the subtrees that still lack a parent. */
export class Rebuilder {
  private readonly version: number;
  private readonly open: Subtree[] = [];
  private readonly stores: [name: string, root: Node][] = [];
  private extent = NO_PAGES;

  constructor(version: number) {
    this.version = version;
  }

  add(chunk: Uint8Array, batch: Batch): void {
    const reader = new Reader(chunk);
    const pages = new PageWriter(batch, this.extent);
    while (!reader.done) {
      const tag = reader.uint();
      if (tag === STORE) {
        this.endStore(reader.binary());
        continue;
      }
      if (tag !== LEAF && tag !== INNER) throw new Error(`it has an item of the unknown kind ${tag}`);
      const version = reader.uint();
      if (version > this.version) throw new Error(`it has a node of the later version ${version}`);
      const subtree = tag === LEAF ? leaf(version, reader) : this.join(version);
      if (this.open.push(subtree) > MAX_DEPTH) throw new Error("a tree is too deep");
      pages.add(subtree.node);
    }
    this.extent = pages.finish();
  }

  finish(): Commit {
    if (this.open.length > 0) throw new Error("it ends in the middle of a tree");
    return {
      version: this.version,
      appHash: appHashOf(this.stores.map(([name, root]) => [name, root.hash])),
      extent: this.extent,
      roots: new Map(this.stores.map(([name, root]) => [name, root.id])),
    };
  }

  private join(version: number): Subtree {
    const right = this.open.pop();
    const left = this.open.pop();
    if (!left || !right) throw new Error("an inner node lacks a child");
    const node = new Node(right.leastKey, version);
    node.height = Math.max(left.node.height, right.node.height) + 1;
    node.size = left.node.size + right.node.size;
    node.left = left.node.id;
    node.right = right.node.id;
    node.hash = hashInner(node, left.node.hash, right.node.hash);
    return { node, leastKey: left.leastKey };
  }

  private endStore(name: string): void {
    const root = this.open.pop();
    if (!root && name === "") return;
    if (!root || this.open.length > 0) throw new Error("a store is not one whole tree");
    if (this.stores.push([name, root.node]) > MAX_STORES) throw new Error(`it has over ${MAX_STORES} stores`);
  }
}

function leaf(version: number, reader: Reader): Subtree {
  const node = new Node(reader.binary(), version, reader.bytes());
  node.hash = hashLeaf(node);
  return { node, leastKey: node.key };
}
