// Walks over whole trees. They add nothing to the cache, which blocks are using.
import type { Key } from "@satchel-chain/branch";
import { idOf, type Link, NO_ID, type Node } from "./node.js";
import type { NodeCache } from "./node-cache.js";

/** A tree's nodes, children first. */
export function* childrenFirst(nodes: NodeCache, rootId: number): Generator<Node> {
  const stack: (Node | number)[] = rootId === NO_ID ? [] : [rootId];
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    const node = typeof top === "number" ? nodes.read(top) : top;
    if (node === top || node.height === 0) yield node;
    else stack.push(node, idOf(node.right), idOf(node.left));
  }
}

/** As `childrenFirst`, but it reads from the disk only the nodes that are not in memory. */
export function* childrenFirstCached(nodes: NodeCache, rootId: number): Generator<Node> {
  const load = (link: Link): Node => (typeof link === "number" ? nodes.read(link) : link);
  /** The ancestors of the next node, and for each whether its left side is done. */
  const [parents, areHalfDone]: [Node[], boolean[]] = [[], []];
  for (let node = rootId === NO_ID ? undefined : nodes.root(rootId); node; ) {
    for (; node.height > 0; node = load(node.left)) {
      parents.push(node);
      areHalfDone.push(false);
    }
    yield node;
    while (areHalfDone.pop()) yield parents.pop() as Node;
    const parent = parents.at(-1);
    areHalfDone.push(true);
    node = parent && load(parent.right);
  }
}

/** The keys that `version` wrote or deleted, in ascending order. Subtrees that both trees share are not entered. */
export function changedKeys(nodes: NodeCache, version: number, rootBefore: number, rootAfter: number): Key[] {
  const keys = new Set<Key>();
  const shared = new Set<number>();
  function collect(id: number, isShared: (node: Node) => boolean): void {
    if (id === NO_ID) return;
    const node = nodes.read(id);
    if (isShared(node)) shared.add(id);
    else if (node.height === 0) keys.add(node.key);
    else for (const child of [node.left, node.right]) collect(idOf(child), isShared);
  }
  collect(rootAfter, (node) => node.version < version);
  collect(rootBefore, (node) => shared.has(node.id));
  return [...keys].sort();
}
