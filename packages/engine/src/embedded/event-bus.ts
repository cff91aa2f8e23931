import type { Logger } from "@satchel-chain/core";
import type { Event, ExecTxResult, ResponseFinalizeBlock } from "@satchel-chain/core/types/tendermint.abci";
import { hashToJson } from "../comet/json.js";
import { toValidator } from "../comet/validators.js";
import type { EventData, Subscriber } from "../engine.js";
import { type Condition, matchesTags, parseQuery } from "../query.js";
import type { SealedBlock } from "../storage/block-store.js";

interface Subscription {
  conditions: Condition[];
  subscriber: Subscriber;
}

function tagsOf(data: EventData, events: readonly Event[]): Map<string, string[]> {
  const tags = new Map<string, string[]>();
  function add(tag: string, value: string): void {
    const values = tags.get(tag);
    if (values) values.push(value);
    else tags.set(tag, [value]);
  }
  for (const { type, attributes } of events) {
    for (const { key, value } of attributes) if (type && key) add(`${type}.${key}`, value);
  }
  add("tm.event", data.type);
  if (data.type === "Tx") {
    add("tx.hash", hashToJson(data.hash));
    add("tx.height", `${data.height}`);
  }
  return tags;
}

export class EventBus {
  readonly #subscriptions = new Set<Subscription>();
  readonly #logger: Logger;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  get isIdle(): boolean {
    return this.#subscriptions.size === 0;
  }

  subscribe(query: string, subscriber: Subscriber): () => void {
    const subscription = { conditions: parseQuery(query), subscriber };
    this.#subscriptions.add(subscription);
    return () => void this.#subscriptions.delete(subscription);
  }

  /** In CometBFT's order. */
  publishBlock(sealed: Omit<SealedBlock, "bytes" | "commit">, results: ResponseFinalizeBlock): void {
    const { block, blockId, header, txs, txHashes } = sealed;
    const { height } = header;
    const { events, txResults, validatorUpdates } = results;
    this.#publish({ type: "NewBlock", block, blockId, results }, events);
    this.#publish({ type: "NewBlockHeader", header }, []);
    this.#publish({ type: "NewBlockEvents", height, events, numTxs: txs.length }, events);
    txs.forEach((tx, index) => {
      const result = txResults[index] as ExecTxResult;
      this.#publish({ type: "Tx", hash: txHashes[index] as Uint8Array, height, index, tx, result }, result.events);
    });
    if (validatorUpdates.length > 0) {
      this.#publish({ type: "ValidatorSetUpdates", validators: validatorUpdates.map(toValidator) }, []);
    }
  }

  close(reason: Error): void {
    for (const subscription of this.#subscriptions) this.#end(subscription, reason);
  }

  #publish(data: EventData, events: readonly Event[]): void {
    // Most subscribers want one type, and a settlement block has too many events to tag for nobody.
    let tags: Map<string, string[]> | undefined;
    for (const subscription of this.#subscriptions) {
      if (subscription.conditions.some(({ tag, test }) => tag === "tm.event" && !test(data.type))) continue;
      tags ??= tagsOf(data, events);
      if (!matchesTags(subscription.conditions, tags)) continue;
      try {
        subscription.subscriber.onEvent(data, tags);
      } catch (cause) {
        this.#logger.error({ err: cause }, "a subscriber threw, and was unsubscribed");
        this.#end(subscription, new Error("the subscriber threw", { cause }));
      }
    }
  }

  #end(subscription: Subscription, reason: Error): void {
    this.#subscriptions.delete(subscription);
    try {
      subscription.subscriber.onEnd?.(reason);
    } catch (error) {
      this.#logger.error({ err: error }, "a subscriber threw as its subscription ended");
    }
  }
}
