import { type Logger, messageOf } from "@satchel-chain/core";
import { equalBytes } from "@satchel-chain/crypto";
import { rootCount } from "@satchel-chain/smt";
import type { Terms } from "../../chain/terms.js";
import { Forest } from "../forest.js";
import { Losses } from "../losses.js";
import {
  type Admission,
  type Allowance,
  type CountedRelay,
  FREE_REPEATS,
  flagsOf,
  MINED,
  PLACEHOLDER,
  type RelayStore,
  type StoredLeaf,
  type Verdict,
} from "../relay-store.js";
import { decodeTree, encodeTree, endOf, type Seal, type Tree } from "../tree.js";
import { readTrie } from "../trie.js";
import { readChecked, sealed } from "./checked.js";
import { type Database, type Entry, memoryDatabase } from "./database.js";
import { requireFormat, VERSION } from "./format.js";
import { levelDatabase } from "./level.js";
import { Writer } from "./writer.js";

/** Relays wait while a tree is deleted, so one with more than this goes a sixteenth at a time. */
const RELAYS_TO_CLEAR_AT_ONCE = 2000;

function tally(tree: Tree, flags: number): void {
  tree.served++;
  if (!(flags & MINED)) return;
  tree.mined++;
  if (flags & PLACEHOLDER) tree.hasPlaceholder = true;
}

/** One RelayMiner's sessions, in LevelDB or in memory. */
export class LocalStore implements RelayStore {
  readonly #forest = new Forest();
  readonly #writer: Writer;
  #timer: NodeJS.Timeout | undefined;
  #loggedProblem: string | undefined;
  #assessedWarnings = 0;

  private constructor(
    private readonly database: Database,
    private readonly losses: Losses,
    private readonly logger: Logger,
  ) {
    this.#writer = new Writer(database);
  }

  static async open(dir: string | undefined, syncIntervalMs: number, logger: Logger): Promise<LocalStore> {
    const losses = new Losses(logger);
    const database = dir === undefined ? memoryDatabase() : await levelDatabase(dir, losses);
    const store = new LocalStore(database, losses, logger);
    await store.#load(dir).catch(async (error) => {
      await database.close();
      throw error;
    });
    if (dir !== undefined) store.#timer = setInterval(() => store.#tend(), syncIntervalMs).unref();
    return store;
  }

  get problem(): string | undefined {
    return this.database.fault;
  }

  get droppedBytes(): number {
    return this.losses.bytes;
  }

  get warnings(): readonly string[] {
    return this.losses.warnings;
  }

  trees(supplier?: string): Tree[] {
    return this.#forest.trees(supplier);
  }

  treeFor(terms: Terms, supplier: string): Tree {
    return this.#forest.treeFor(terms, supplier);
  }

  admit(tree: Tree, id: number, allowance: Allowance): Admission | Promise<Admission> {
    // The back end is not troubled for a relay that could not be stored.
    if (this.problem) return this.database.repair().then(() => this.admit(tree, id, allowance));
    if (tree.stage !== "serving") return "closed";
    if (tree.seen.has(id)) return ++tree.repeats > FREE_REPEATS + tree.served ? "repeated" : "repeat";
    if (tree.seen.size >= allowance.budget) return "over_budget";
    tree.seen.add(id);
    tree.inFlight++;
    return "admitted";
  }

  release(tree: Tree, id: number): void {
    tree.seen.delete(id);
    tree.inFlight--;
  }

  async add(tree: Tree, relay: CountedRelay): Promise<Verdict> {
    if (tree.stage !== "serving") {
      tree.inFlight--;
      return "closed";
    }
    const { id, leaf, hasPlaceholder } = relay;
    const flags = flagsOf(relay);
    const prefix = Buffer.of(flags);
    const entries: Entry[] = [[`seen/${tree.id}/${id.toString(16)}`, prefix]];
    if (leaf)
      entries.push([`leaf/${tree.id}/${Buffer.from(leaf.path).toString("hex")}`, Buffer.concat([prefix, leaf.bytes])]);
    if (!tree.isRecorded) entries.push([`tree/${tree.id}`, encodeTree(tree, undefined)]);
    // Before the write, as a seal waits only for that.
    tree.hasPlaceholder ||= hasPlaceholder;
    await this.#writer.write(entries.map(sealed));
    tree.isRecorded = true;
    tree.inFlight--;
    tally(tree, flags);
    return "counted";
  }

  async lead(): Promise<boolean> {
    return true;
  }

  leads(): boolean {
    return true;
  }

  async refresh(): Promise<void> {}

  async stopServing(tree: Tree): Promise<void> {
    if (tree.stage === "serving") tree.stage = "claiming";
    tree.seen.clear();
    await this.#writer.drained();
    // A write that failed may yet turn out to be on the disk, which shows only when the store is opened again.
    await this.database.repair();
  }

  async *leaves(tree: Tree): AsyncGenerator<StoredLeaf[]> {
    const prefix = `leaf/${tree.id}/`;
    for await (const batch of this.#read(prefix)) {
      yield batch.map(([key, value]) => [Buffer.from(key.slice(prefix.length), "hex"), value]);
    }
    this.losses.reportDropped();
  }

  async seal(tree: Tree, seal: Seal): Promise<Seal> {
    await this.#writer.write([sealed([`tree/${tree.id}`, encodeTree(tree, seal)])], true);
    return seal;
  }

  /** All else follows from the chain. */
  async note(tree: Tree): Promise<void> {
    if (tree.isSkipped) await this.#writer.write([sealed([`tree/${tree.id}`, encodeTree(tree, tree.seal)])]);
  }

  async delete(tree: Tree): Promise<void> {
    await this.stopServing(tree);
    await this.#clear(tree.id, tree.served > RELAYS_TO_CLEAR_AT_ONCE ? [..."0123456789abcdef"] : [""]);
    this.#forest.delete(tree);
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await this.#writer.drained();
    await this.#tend();
    await this.database.close();
  }

  #read(prefix: string): AsyncIterable<Entry[]> {
    return readChecked(this.database, prefix, ([key, value]) => this.losses.drop(value.length, key));
  }

  /** The record goes last, so a deletion that a crash cut short is done again. */
  async #clear(treeId: string, parts: readonly string[]): Promise<void> {
    for (const kind of ["leaf", "seen"])
      for (const part of parts) await this.database.clear(`${kind}/${treeId}/${part}`);
    await this.database.clear(`tree/${treeId}`);
  }

  /** Syncs it, which also opens it again after a failure, and logs what has changed. */
  async #tend(): Promise<void> {
    if (this.#writer.isDirty || this.problem) await this.#writer.write([VERSION], true).catch(() => {});
    const { problem, logger } = this;
    if (problem && !this.#loggedProblem) logger.error({ cause: problem }, "the relay store cannot be written");
    if (!problem && this.#loggedProblem) logger.info({}, "the relay store can be written again");
    this.#loggedProblem = problem;
    await this.#assessDamage().catch((error) =>
      logger.error({ cause: messageOf(error) }, "the relay store cannot be read"),
    );
  }

  /** A root over leaves that are gone could not be proved, so such a tree is sealed and claimed anew if there is time. */
  async #assessDamage(): Promise<void> {
    this.losses.reportDropped();
    if (this.warnings.length === this.#assessedWarnings) return;
    this.#assessedWarnings = this.warnings.length;
    for (const tree of this.trees()) if (tree.seal) await this.#assess(tree, tree.seal);
  }

  async #assess(tree: Tree, { root, withPlaceholder }: Seal): Promise<void> {
    const { seal } = await readTrie(this, tree, withPlaceholder);
    // A reading can take long enough for another to have done this.
    if (equalBytes(seal.root, root) || tree.seal?.root !== root) return;
    const lost = rootCount(root) - rootCount(seal.root);
    const { sessionId } = tree.terms.header;
    this.losses.report(`the session ${sessionId} of ${tree.supplier} has lost ${lost} relays since it was sealed`);
    tree.seal = undefined;
    tree.mayReplaceClaim = true;
  }

  async #load(dir: string | undefined): Promise<void> {
    await requireFormat(this.database, dir);
    const damaged: Entry[] = [];
    for await (const batch of readChecked(this.database, "tree/", (entry) => damaged.push(entry))) {
      for (const [, value] of batch) await this.#count(this.#forest.add(decodeTree(value)));
    }
    for (const [key, value] of damaged) {
      const id = key.slice("tree/".length);
      this.losses.drop(value.length);
      this.losses.report(
        `the record of the session that ends at ${endOf(id)} is damaged, so it is not claimed or proved`,
      );
      await this.#clear(id, [""]);
    }
    await this.#assessDamage();
  }

  async #count(tree: Tree): Promise<void> {
    const prefix = `seen/${tree.id}/`;
    for await (const batch of this.#read(prefix)) {
      for (const [key, [flags = 0]] of batch) {
        if (!tree.seal) tree.seen.add(Number.parseInt(key.slice(prefix.length), 16));
        tally(tree, flags);
      }
    }
    if (tree.seal) tree.mined = Number(rootCount(tree.seal.root));
  }
}
