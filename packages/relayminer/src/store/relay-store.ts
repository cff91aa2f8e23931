// version                 the format's number, as text
// tree/<tree>             its terms and its seal, as JSON
// seen/<tree>/<relay id>  flags, for each relay that was counted
// leaf/<tree>/<path>      flags, then a mined relay
import { type Logger, messageOf } from "@satchel-chain/core";
import { bytesToUtf8, concatBytes, fromHex, toHex, utf8ToBytes } from "@satchel-chain/crypto";
import { rootCount, SumTrieBuilder } from "@satchel-chain/smt";
import type { Terms } from "../chain/terms.js";
import type { MinedRelay } from "../mining.js";
import { type Database, type Entry, levelDatabase, memoryDatabase } from "./database.js";
import { decodeTree, encodeTree, Tree } from "./tree.js";
import { Writer } from "./writer.js";

const FORMAT_VERSION = 1;
const VERSION: Entry = ["version", utf8ToBytes(`${FORMAT_VERSION}`)];
const MINED = 1;
const PLACEHOLDER = 2;

export interface CountedRelay {
  readonly id: number;
  readonly leaf: MinedRelay | undefined;
  readonly hasPlaceholder: boolean;
}

function tally(tree: Tree, flags: number): void {
  tree.served++;
  if (!(flags & MINED)) return;
  tree.mined++;
  if (flags & PLACEHOLDER) tree.hasPlaceholder = true;
}

/** Every session that is not settled yet. */
export class RelayStore {
  /** Why the last write failed. */
  problem: string | undefined;
  readonly #trees = new Map<string, Tree>();
  readonly #writer: Writer;
  #timer: NodeJS.Timeout | undefined;

  private constructor(private readonly database: Database) {
    this.#writer = new Writer(database);
  }

  static async open(dir: string | undefined, syncIntervalMs: number, logger: Logger): Promise<RelayStore> {
    const store = new RelayStore(dir === undefined ? memoryDatabase() : await levelDatabase(dir));
    await store.#load(dir).catch(async (error) => {
      await store.database.close();
      throw error;
    });
    const sync = (): Promise<void> =>
      store.#sync().catch((error) => logger.error({ cause: messageOf(error) }, "the relay store cannot be synced"));
    if (dir !== undefined) store.#timer = setInterval(sync, syncIntervalMs).unref();
    return store;
  }

  trees(): Tree[] {
    return [...this.#trees.values()];
  }

  /** A new tree reaches the database with its first relay. */
  treeFor(terms: Terms, supplier: string): Tree {
    const key = terms.header.sessionId + supplier;
    const tree = this.#trees.get(key) ?? new Tree(terms, supplier);
    this.#trees.set(key, tree);
    return tree;
  }

  /** Resolves once the relay would outlive this process. */
  async add(tree: Tree, { id, leaf, hasPlaceholder }: CountedRelay): Promise<void> {
    const flags = (leaf ? MINED : 0) | (hasPlaceholder ? PLACEHOLDER : 0);
    const prefix = Uint8Array.of(flags);
    const entries: Entry[] = [[`seen/${tree.id}/${id.toString(16)}`, prefix]];
    if (leaf) entries.push([`leaf/${tree.id}/${toHex(leaf.path)}`, concatBytes(prefix, leaf.bytes)]);
    if (!tree.isRecorded) entries.push([`tree/${tree.id}`, encodeTree(tree, undefined)]);
    // Before the write, as a seal waits only for that.
    tree.hasPlaceholder ||= hasPlaceholder;
    await this.#write(entries, false);
    tree.isRecorded = true;
    tally(tree, flags);
  }

  /** Takes no more relays for the tree, and waits for those that are being written. */
  async stopServing(tree: Tree): Promise<void> {
    if (tree.stage === "serving") tree.stage = "claiming";
    tree.seen.clear();
    await this.#writer.drained();
  }

  /** Fixes the root. It is synced with every leaf, so that no crash can leave a claim that cannot be proved. */
  async seal(tree: Tree, withPlaceholder: boolean): Promise<void> {
    const seal = { root: (await this.trie(tree, withPlaceholder)).root(), withPlaceholder };
    await this.#write([[`tree/${tree.id}`, encodeTree(tree, seal)]], true);
    tree.seal = seal;
    tree.mined = Number(rootCount(seal.root));
  }

  /** One pass over the leaves, in little memory however many there are. */
  async trie(tree: Tree, withPlaceholder: boolean, closestTo?: Uint8Array): Promise<SumTrieBuilder> {
    const builder = new SumTrieBuilder({ closestTo });
    const prefix = `leaf/${tree.id}/`;
    for await (const batch of this.database.read(prefix)) {
      for (const [key, value] of batch) {
        if (!withPlaceholder && (value[0] ?? 0) & PLACEHOLDER) continue;
        builder.add(fromHex(key.slice(prefix.length)), value.subarray(1), tree.terms.computeUnitsPerRelay);
      }
    }
    return builder;
  }

  /** The record goes last, so a deletion that a crash cut short is done again. */
  async delete(tree: Tree): Promise<void> {
    await this.stopServing(tree);
    for (const kind of ["leaf", "seen", "tree"]) await this.database.clear(`${kind}/${tree.id}`);
    this.#trees.delete(tree.terms.header.sessionId + tree.supplier);
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await this.#writer.drained();
    await this.#sync().finally(() => this.database.close());
  }

  async #write(entries: readonly Entry[], sync: boolean): Promise<void> {
    try {
      await this.#writer.write(entries, sync);
      this.problem = undefined;
    } catch (error) {
      this.problem = messageOf(error);
      throw error;
    }
  }

  async #sync(): Promise<void> {
    if (this.#writer.isDirty) await this.#write([VERSION], true);
  }

  async #load(dir: string | undefined): Promise<void> {
    let version: string | undefined;
    for await (const [entry] of this.database.read(VERSION[0])) version = entry && bytesToUtf8(entry[1]);
    if (version === undefined) await this.#write([VERSION], true);
    else if (version !== `${FORMAT_VERSION}`) {
      throw new Error(
        `the relay store ${dir} has format ${version}, and this release reads ${FORMAT_VERSION}: upgrade it`,
      );
    }
    for await (const batch of this.database.read("tree/")) {
      for (const [, value] of batch) {
        const tree = decodeTree(value);
        this.#trees.set(tree.terms.header.sessionId + tree.supplier, tree);
        await this.#count(tree);
      }
    }
  }

  async #count(tree: Tree): Promise<void> {
    const prefix = `seen/${tree.id}/`;
    for await (const batch of this.database.read(prefix)) {
      for (const [key, [flags = 0]] of batch) {
        if (!tree.seal) tree.seen.add(Number.parseInt(key.slice(prefix.length), 16));
        tally(tree, flags);
      }
    }
    if (tree.seal) tree.mined = Number(rootCount(tree.seal.root));
  }
}
