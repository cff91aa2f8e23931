import type { AbciApplication, Logger } from "@satchel-chain/core";
import type { ResponseFinalizeBlock } from "@satchel-chain/core/types/tendermint.abci";
import { equalBytes, sha256 } from "@satchel-chain/crypto";
import { EventBus } from "../embedded/event-bus.js";
import type { IdentifiedBlock, IndexedTx } from "../engine.js";

interface Executed {
  readonly height: bigint;
  readonly txs: Uint8Array[];
  readonly results: ResponseFinalizeBlock;
  hashes?: Uint8Array[];
}

/** CometBFT's index may be this many blocks behind. */
const RECENT_BLOCKS = 2;

function hashesOf(block: Executed): Uint8Array[] {
  block.hashes ??= block.txs.map((tx) => sha256(tx));
  return block.hashes;
}

/** Watches the blocks go by on their way to the application, so that their events need not come back as JSON. */
export class Follower {
  readonly events: EventBus;
  /** What CometBFT is to drive. */
  readonly app: AbciApplication;
  readonly #loadBlock: (height: bigint) => Promise<IdentifiedBlock>;
  #recent: Executed[] = [];
  #publishing: Promise<void> | undefined;
  #height: bigint;

  constructor(app: AbciApplication, loadBlock: (height: bigint) => Promise<IdentifiedBlock>, logger: Logger) {
    this.events = new EventBus(logger);
    this.#loadBlock = loadBlock;
    this.#height = app.info().lastBlockHeight;
    let executed: Executed | undefined;
    const finalizeBlock: AbciApplication["finalizeBlock"] = async (request) => {
      executed = { height: request.height, txs: request.txs, results: await app.finalizeBlock(request) };
      return executed.results;
    };
    const commit: AbciApplication["commit"] = async () => {
      await this.#publishing;
      const response = await app.commit();
      if (executed) this.#advance(executed);
      return response;
    };
    // A spread would lose the methods of an application that is an instance of a class.
    this.app = new Proxy(app, {
      get: (target, name: keyof AbciApplication) =>
        name === "finalizeBlock" ? finalizeBlock : name === "commit" ? commit : target[name].bind(target),
    });
  }

  /** Of the last block that the application committed. */
  get height(): bigint {
    return this.#height;
  }

  /** A client that hears of a transaction may ask for it before CometBFT has indexed it. */
  recentTx(hash: Uint8Array): IndexedTx | undefined {
    for (const block of this.#recent) {
      const index = hashesOf(block).findIndex((each) => equalBytes(each, hash));
      const [tx, result] = [block.txs[index], block.results.txResults[index]];
      if (tx && result) return { hash, height: block.height, index, tx, result };
    }
    return undefined;
  }

  #advance(executed: Executed): void {
    this.#height = executed.height;
    this.#recent = [executed, ...this.#recent].slice(0, RECENT_BLOCKS);
    if (this.events.isIdle) return;
    // Subscribers are told of a block that they miss by the end of their subscription.
    this.#publishing = this.#publish(executed).catch((error: Error) => this.events.close(error));
  }

  async #publish(executed: Executed): Promise<void> {
    const { block, blockId } = await this.#loadBlock(executed.height);
    if (!block.header) throw new Error(`CometBFT gave block ${executed.height} without a header`);
    const sealed = { block, blockId, header: block.header, txs: executed.txs, txHashes: hashesOf(executed) };
    this.events.publishBlock(sealed, executed.results);
  }
}
