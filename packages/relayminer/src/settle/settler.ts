import type { Client, Signer } from "@satchel-chain/client";
import { type Logger, messageOf } from "@satchel-chain/core";
import type { Head } from "../chain/head.js";
import type { Sessions } from "../chain/sessions.js";
import type { Counters } from "../counters.js";
import { inLanes } from "../lanes.js";
import type { RelayStore } from "../store/relay-store.js";
import type { Tree } from "../store/tree.js";
import { SizeLimit } from "./batching.js";
import { viewAt } from "./block-view.js";
import type { FeePolicy } from "./fees.js";
import { post } from "./outbox.js";
import { Reporter } from "./reporter.js";
import { advance, finish, type Letter, type StepPorts } from "./steps.js";

export interface SettlerPorts {
  readonly client: Client;
  readonly head: Head;
  readonly store: RelayStore;
  readonly sessions: Sessions;
  readonly counters: Counters;
  readonly logger: Logger;
  signers(): readonly Signer[];
  policy(): FeePolicy;
}

/** The wait doubles, and starts again at each block. */
const RETRY_MS = { first: 1000, most: 8000 };

/** At each block, and soon after any failure, compares the store with the chain and sends what is missing. */
export class Settler {
  readonly #reporter: Reporter;
  readonly #sizeLimit = new SizeLimit();
  readonly #renewals: NodeJS.Timeout | undefined;
  #tail: Promise<void> = Promise.resolve();
  #queued: Promise<void> | undefined;
  #retry: NodeJS.Timeout | undefined;
  #retryMs = RETRY_MS.first;
  #isClosed = false;
  /** The height at which a transaction last failed to reach the node. */
  #unsentAt: bigint | undefined;

  constructor(private readonly ports: SettlerPorts) {
    const { head, store, counters, logger } = ports;
    this.#reporter = new Reporter(counters, logger);
    this.#renewals = store.renewMs ? setInterval(() => this.#renew(), store.renewMs).unref() : undefined;
    head.watch(() => {
      this.#retryMs = RETRY_MS.first;
      clearTimeout(this.#retry);
      this.#retry = undefined;
      void this.round();
    });
    void this.round();
  }

  /** Resolves at the end of a round that starts after the call. It never rejects. */
  round(): Promise<void> {
    this.#queued ??= this.#tail.then(() => {
      this.#queued = undefined;
      return this.#isClosed ? undefined : this.#run();
    });
    this.#tail = this.#queued;
    return this.#queued;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#retry);
    await this.#tail;
    clearInterval(this.#renewals);
  }

  /** A RelayMiner that cannot reach its node, for queries or for transactions, leaves the lease to one that can. */
  async #lead(supplier: string): Promise<boolean> {
    const { client, head, store } = this.ports;
    if (!store.renewMs) return store.lead(supplier, undefined);
    const chainId = head.isReachable ? await client.chainId() : undefined;
    const cannotSend = this.#unsentAt !== undefined && head.height <= this.#unsentAt + 1n;
    return store.lead(supplier, chainId === undefined ? undefined : { height: head.height, chainId, cannotSend });
  }

  #renew(): void {
    for (const { address } of this.ports.signers()) {
      const led = this.ports.store.leads(address);
      // A store that is away shows in the status, and the next renewal tries again.
      this.#lead(address).then(
        (leads) => (leads && !led ? this.round() : undefined),
        () => {},
      );
    }
  }

  async #run(): Promise<void> {
    const { client, head, store, sessions, logger } = this.ports;
    const signers = this.ports.signers();
    const view = viewAt(client, head.height, new Set(signers.map(({ address }) => address)));
    const steps = { store, sessions, view, reporter: this.#reporter };
    const over: Tree[] = [];
    await inLanes(signers, (signer) =>
      this.#serve(signer, steps, over).catch((error) => {
        logger.debug({ supplier: signer.address, cause: messageOf(error) }, "a round must wait for the store");
        this.#retrySoon();
      }),
    );
    // Last, as a settlement's results are long to read, and nothing depends on them.
    for (const tree of over) await finish(tree, steps).catch((error) => this.#wait(tree, messageOf(error)));
  }

  async #serve(signer: Signer, steps: StepPorts, over: Tree[]): Promise<void> {
    const { client, store } = this.ports;
    const reporter = this.#reporter;
    const leads = await this.#lead(signer.address);
    await store.refresh(signer.address);
    if (!leads) return;
    const trees = store.trees(signer.address);
    const letters: Letter[] = [];
    for (const tree of trees) {
      const next = await advance(tree, steps).catch((error) => this.#wait(tree, messageOf(error)));
      if (next === "over") over.push(tree);
      else if (next) letters.push(next);
    }
    await post(letters, {
      ...{ client, signer, trees, view: steps.view, policy: this.ports.policy(), sizeLimit: this.#sizeLimit },
      requireLead: async () => {
        if (!(await this.#lead(signer.address))) throw new Error("another RelayMiner has the lease");
      },
      onUnreachable: () => {
        this.#unsentAt = steps.view.height;
      },
      onSent: (letter, hash) => {
        this.#unsentAt = undefined;
        reporter.sent(letter, hash);
      },
      onFee: (tree, upokt) => reporter.money(tree, "fees", upokt),
      onSkip: (tree, reason) => reporter.skipped(tree, reason),
      onWait: (tree, reason) => this.#wait(tree, reason),
    });
    await Promise.all(trees.map((tree) => tree.seal && store.note(tree)));
    if (this.#unsentAt === steps.view.height) await this.#lead(signer.address);
  }

  #wait(tree: Tree, reason: string): undefined {
    if (this.#isClosed || !this.ports.store.leads(tree.supplier)) return;
    this.#reporter.waiting(tree, reason);
    this.#retrySoon();
  }

  #retrySoon(): void {
    if (this.#isClosed) return;
    this.#retry ??= setTimeout(() => {
      this.#retry = undefined;
      this.#retryMs = Math.min(this.#retryMs * 2, RETRY_MS.most);
      void this.round();
    }, this.#retryMs);
  }
}
