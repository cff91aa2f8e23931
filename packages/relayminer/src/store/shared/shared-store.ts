import { randomUUID } from "node:crypto";
import { type Logger, messageOf } from "@satchel-chain/core";
import { equalBytes, sha256 } from "@satchel-chain/crypto";
import { leafPath, rootCount } from "@satchel-chain/smt";
import type { Terms } from "../../chain/terms.js";
import type { SharedStoreOptions } from "../../options.js";
import { Forest } from "../forest.js";
import { Losses } from "../losses.js";
import {
  type Admission,
  type Allowance,
  type CountedRelay,
  flagsOf,
  type RelayStore,
  type Standing,
  type StoredLeaf,
  type Verdict,
} from "../relay-store.js";
import { decodeTree, encodeTree, type Seal, sealFromJson, sealToJson, type Tree } from "../tree.js";
import { Batches } from "./batches.js";
import { type Argument, type Connection, checkServer, connect, type Fitness } from "./connection.js";

const FORMAT_VERSION = 1;
const PATH_BYTES = 32;
const CHECK_INTERVAL_MS = 60_000;

type State = Readonly<Record<string, string | undefined>>;

const progressOf = ({ stage, problem, isSkipped }: Tree): string => JSON.stringify({ stage, problem, isSkipped });

/** Brings a tree up to what the server holds of it. */
function update(tree: Tree, { served, mined, placeholder, closed, seal }: State): void {
  tree.served = Number(served ?? 0);
  tree.hasPlaceholder = placeholder !== undefined;
  tree.seal = seal === undefined ? undefined : sealFromJson(JSON.parse(seal));
  tree.mined = Number(tree.seal ? rootCount(tree.seal.root) : (mined ?? 0));
  if (closed && tree.stage === "serving") tree.stage = "claiming";
}

/** The sessions of any number of RelayMiners, in Redis or Valkey. Its keys are listed with its scripts. */
export class SharedStore implements RelayStore {
  readonly renewMs: number;
  readonly #prefix: string;
  readonly #leaseMs: number;
  readonly #me = randomUUID();
  readonly #forest = new Forest();
  readonly #batches = new Batches((tree, allowance, steps) => this.#send(tree, allowance, steps));
  readonly #losses: Losses;
  readonly #led = new Set<string>();
  readonly #records = new WeakMap<Tree, Buffer>();
  /** Each tree's progress as the server has it. */
  readonly #noted = new WeakMap<Tree, string>();
  #fitness: Fitness = { faults: [], warnings: [] };
  #foreignChain: string | undefined;
  #writeFault: { readonly text: string; readonly at: number } | undefined;
  #timer: NodeJS.Timeout | undefined;

  private constructor(
    private readonly redis: Connection,
    { prefix = "satchel:relayminer", leaseMs = 10_000 }: SharedStoreOptions,
    private readonly logger: Logger,
  ) {
    this.#losses = new Losses(logger);
    this.#prefix = prefix;
    this.#leaseMs = Math.ceil(leaseMs);
    this.renewMs = leaseMs / 3;
  }

  static async open(options: SharedStoreOptions, logger: Logger): Promise<SharedStore> {
    const redis = await connect(options.url);
    const store = new SharedStore(redis, options, logger);
    try {
      await store.#check();
      if (store.problem) throw new Error(store.problem);
      await store.#requireFormat();
    } catch (cause) {
      redis.disconnect();
      throw new Error(`cannot use the shared store at ${new URL(options.url).host}: ${messageOf(cause)}`, { cause });
    }
    // It may come back, or be changed, with other settings.
    const recheck = (): void => void store.#check().catch(() => {});
    redis.on("ready", recheck);
    store.#timer = setInterval(recheck, CHECK_INTERVAL_MS).unref();
    return store;
  }

  get problem(): string | undefined {
    if (this.redis.status !== "ready") return "it cannot be reached";
    // A load balancer sends no relay to a RelayMiner that is unwell, so no relay could show that the fault is over.
    const isRecent = this.#writeFault && Date.now() - this.#writeFault.at < this.renewMs;
    return this.#unfitness ?? (isRecent ? this.#writeFault?.text : undefined);
  }

  get warnings(): readonly string[] {
    return [...this.#fitness.warnings, ...this.#losses.warnings];
  }

  get droppedBytes(): number {
    return this.#losses.bytes;
  }

  trees(supplier?: string): Tree[] {
    return this.#forest.trees(supplier);
  }

  treeFor(terms: Terms, supplier: string): Tree {
    return this.#forest.treeFor(terms, supplier);
  }

  admit(tree: Tree, id: number, allowance: Allowance): Promise<Admission> {
    if (this.#unfitness) return Promise.reject(new Error(this.#unfitness));
    return this.#batches.run(tree, allowance, `a${id}`, allowance.holdMs) as Promise<Admission>;
  }

  release(tree: Tree, id: number, allowance: Allowance): void {
    // The place lapses by itself.
    this.#batches.run(tree, allowance, `r${id}`, "").catch(() => {});
  }

  add(tree: Tree, relay: CountedRelay, allowance: Allowance): Promise<Verdict> {
    const { id, leaf } = relay;
    const data = Buffer.concat([Buffer.of(flagsOf(relay)), ...(leaf ? [leaf.bytes, leaf.path] : [])]);
    return this.#batches.run(tree, allowance, `c${id}`, data) as Promise<Verdict>;
  }

  async lead(supplier: string, standing: Standing | undefined): Promise<boolean> {
    const keys = [this.#key(supplier, "lease"), this.#key(supplier, "chain")];
    const values = [
      this.#me,
      this.#leaseMs,
      `${standing?.height ?? ""}`,
      standing?.chainId ?? "",
      standing?.cannotSend ? 1 : 0,
    ];
    const [role, chainId] = await this.redis.lead(keys.length, [...keys, ...values]).catch((error) => {
      this.#led.delete(supplier);
      throw error;
    });
    if (chainId) this.#foreignChain = `it holds the chain ${chainId}, and the node is on ${standing?.chainId}`;
    else if (standing) this.#foreignChain = undefined;
    const leads = role === "leads";
    if (leads !== this.#led.has(supplier)) this.logger.info({ supplier }, `${leads ? "took" : "gave up"} the lease`);
    if (leads) this.#led.add(supplier);
    else this.#led.delete(supplier);
    return leads;
  }

  leads(supplier: string): boolean {
    return this.#led.has(supplier);
  }

  async refresh(supplier: string): Promise<void> {
    const { redis } = this;
    const gone = new Map(this.trees(supplier).map((tree) => [tree.id, tree]));
    const [ids, [seconds]] = await Promise.all([redis.smembers(this.#key(supplier, "trees")), redis.time()]);
    const reads = ids.map(async (id) => {
      const key = this.#key(supplier, id);
      const [state, held] = await Promise.all([
        redis.hgetall(key),
        redis.zcount(`${key}:held`, `${seconds}000`, "+inf"),
      ]);
      if (!state.record) return;
      const tree = gone.get(id) ?? this.treeFor(decodeTree(Buffer.from(state.record)).terms, supplier);
      gone.delete(id);
      update(tree, state);
      tree.inFlight = held;
      // A server that lost its last writes may have lost some of what we claimed.
      tree.mayReplaceClaim ??= true;
      if (state.progress === undefined || state.progress === this.#noted.get(tree)) return;
      this.#noted.set(tree, state.progress);
      const { stage, problem, isSkipped } = JSON.parse(state.progress);
      Object.assign(tree, { stage, problem, isSkipped });
    });
    await Promise.all(reads);
    for (const tree of gone.values()) this.#forest.delete(tree);
  }

  stopServing(tree: Tree): Promise<void> {
    return this.#settle(tree, "close");
  }

  async *leaves(tree: Tree): AsyncGenerator<StoredLeaf[]> {
    const key = this.#key(tree.supplier, tree.id);
    let last: Buffer | undefined;
    for (;;) {
      const from = last ? Buffer.concat([Buffer.from("("), last]) : "-";
      const page = await this.redis.leavesBuffer(2, [`${key}:relays`, `${key}:paths`, from]);
      if (page.length === 0) return this.#losses.reportDropped();
      const batch: StoredLeaf[] = [];
      for (let at = 0; at < page.length; at += 2) {
        const [member, value] = page.slice(at, at + 2) as [Buffer, Buffer];
        const path = member.subarray(0, PATH_BYTES);
        // The server's log has no checksums, but a path is its relay's hash.
        if (!equalBytes(leafPath(sha256(value.subarray(1))), path))
          this.#losses.drop(value.length, member.toString("hex"));
        // A WebSocket can pair the same two messages twice.
        else if (!last?.subarray(0, PATH_BYTES).equals(path)) batch.push([path, value]);
        last = member;
      }
      yield batch;
    }
  }

  async seal(tree: Tree, seal: Seal): Promise<Seal> {
    await this.#settle(tree, "seal", JSON.stringify(sealToJson(seal)));
    return tree.seal ?? seal;
  }

  async note(tree: Tree): Promise<void> {
    const progress = progressOf(tree);
    if (progress === this.#noted.get(tree)) return;
    await this.#settle(tree, "note", progress);
    this.#noted.set(tree, progress);
  }

  async delete(tree: Tree): Promise<void> {
    await this.#settle(tree, "delete");
    this.#forest.delete(tree);
  }

  /** Its leases pass on at once. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    await Promise.allSettled(Array.from(this.#led, (supplier) => this.lead(supplier, undefined)));
    this.redis.disconnect();
  }

  get #unfitness(): string | undefined {
    return this.#fitness.faults.join("; ") || this.#foreignChain;
  }

  #key(supplier: string, name: string): string {
    return `${this.#prefix}:{${supplier}}:${name}`;
  }

  #keysOf({ supplier, id }: Tree, first: string, second: string): string[] {
    const key = this.#key(supplier, id);
    const parts = [key, `${key}:seen`, `${key}:held`, `${key}:relays`, `${key}:paths`];
    return [this.#key(supplier, first), this.#key(supplier, second), ...parts];
  }

  async #send(tree: Tree, { budget, lastHeight }: Allowance, steps: readonly Argument[]): Promise<string[]> {
    const record = this.#records.get(tree) ?? Buffer.from(encodeTree(tree, undefined));
    this.#records.set(tree, record);
    const keys = this.#keysOf(tree, "trees", "chain");
    const values = [tree.id, record, budget, `${lastHeight}`];
    try {
      const [served, mined, ...answers] = await this.redis.relays(keys.length, [...keys, ...values, ...steps]);
      this.#writeFault = undefined;
      if (answers.length > 0 && !tree.seal) Object.assign(tree, { served, mined });
      return answers;
    } catch (error) {
      this.#writeFault = { text: messageOf(error), at: Date.now() };
      throw error;
    }
  }

  async #settle(tree: Tree, step: "close" | "seal" | "note" | "delete", value = ""): Promise<void> {
    const keys = this.#keysOf(tree, "lease", "trees");
    const fields = await this.redis.settle(keys.length, [...keys, this.#me, tree.id, step, value]);
    update(tree, Object.fromEntries(fields.flatMap((name, at) => (at % 2 === 0 ? [[name, fields[at + 1]]] : []))));
  }

  async #check(): Promise<void> {
    const earlier = this.#fitness.warnings;
    this.#fitness = await checkServer(this.redis);
    for (const warning of this.#fitness.warnings) if (!earlier.includes(warning)) this.logger.warn({}, warning);
  }

  async #requireFormat(): Promise<void> {
    const key = `${this.#prefix}:version`;
    const version = await this.redis.get(key);
    if (version === null) await this.redis.setnx(key, FORMAT_VERSION);
    else if (version !== `${FORMAT_VERSION}`) {
      throw new Error(`it has format ${version}, and this release reads ${FORMAT_VERSION}: upgrade it`);
    }
  }
}
