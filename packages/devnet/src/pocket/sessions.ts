import type { Event, TxReceipt } from "@satchel-chain/client";
import type { Memory } from "../history.js";
import type { Miner } from "../miner.js";
import type { DevNode } from "../node.js";
import type { Sender } from "../sender.js";
import { needsProof, offerClaim, offerProof } from "./claims.js";
import { type Milestone, milestoneHeight, nextMilestone } from "./milestones.js";
import { keyOf, type RealTraffic, type SyntheticTraffic, serve, type Tally, type Work } from "./serve.js";
import { type Settlement, settlementOf } from "./settlement.js";

export interface SessionControls {
  /**
   * Mines until the latest block has this height, or is the first of the milestone. A milestone is that of the oldest
   * session with relays or claims that is yet to reach it, or else of the present session.
   */
  mineTo(target: Milestone | bigint): Promise<bigint>;
  /** Serves relays in the present session. It makes no block. Calls for one supplier and application add up. */
  serve(traffic: RealTraffic | SyntheticTraffic): Promise<Work>;
  /** Claims now, in the window or not. */
  claim(work: Work): Promise<TxReceipt>;
  /** Proves now, if the chain asks for a proof of this claim. */
  prove(work: Work): Promise<TxReceipt | undefined>;
  /** Puts the claims and proofs that the next block would accept into the mempool, each once, and gives their hashes. */
  submitDue(): Promise<string[]>;
  /** Mines, claims and proves until all that was served has settled. `failed` has the transactions that failed. */
  settle(): Promise<Settlement & { readonly failed: TxReceipt[] }>;
}

export function sessionControls(node: DevNode, miner: Miner, sender: Sender): SessionControls & { memory: Memory } {
  const { engine, transport } = node;
  /** Its values never change, so a copy of the map is a snapshot. */
  let tallies = new Map<string, Tally>();
  const endOf = ({ sessionHeader }: Work): bigint => sessionHeader.sessionEndBlockHeight;

  /** Many tallies share few sessions, so each height is worked out once. */
  function heightsOf(milestone: Milestone): (work: Work) => bigint {
    const ends = new Set(Array.from(tallies.values(), endOf));
    const heights = new Map([...ends].map((end) => [end, milestoneHeight(node, milestone, end)]));
    return (work) => heights.get(endOf(work)) ?? 0n;
  }

  function forgetSettled(): void {
    const settlesAt = heightsOf("settlement");
    for (const [key, tally] of tallies) if (settlesAt(tally) <= engine.height) tallies.delete(key);
  }

  function tallyOf(work: Work): Tally {
    const tally = tallies.get(keyOf(work));
    if (!tally) throw new Error("this work has settled, or was undone by a revert or a load");
    return tally;
  }

  const advance = (tally: Tally, next: Tally["next"]): void => void tallies.set(keyOf(tally), { ...tally, next });

  function submitDue(): Promise<string[]> {
    forgetSettled();
    const [claimsOpen, proofsOpen] = [heightsOf("claim-window"), heightsOf("proof-window")];
    const coming = engine.height + 1n;
    const offers: Promise<string>[] = [];
    for (const tally of [...tallies.values()]) {
      if (tally.mined === 0 || tally.skip === tally.next) continue;
      if (tally.next === "claim" && claimsOpen(tally) <= coming) {
        advance(tally, "proof");
        offers.push(offerClaim(sender, tally));
      } else if (tally.next === "proof" && proofsOpen(tally) <= coming && needsProof(node, tally)) {
        advance(tally, "settlement");
        offers.push(offerProof(node, sender, tally));
      }
    }
    return Promise.all(offers);
  }

  return {
    submitDue,
    serve: (traffic) => serve(node, tallies, traffic),
    async mineTo(target) {
      const hasRelays = (end: bigint): boolean => [...tallies.values()].some((tally) => endOf(tally) === end);
      await miner.mineTo(typeof target === "bigint" ? target : nextMilestone(node, target, hasRelays));
      return engine.height;
    },
    async claim(work) {
      const receipt = await sender.confirm(offerClaim(sender, tallyOf(work)));
      advance(tallyOf(work), "proof");
      return receipt;
    },
    async prove(work) {
      const tally = tallyOf(work);
      const opens = milestoneHeight(node, "proof-window", endOf(work));
      if (engine.height + 1n < opens) throw new Error(`the proof window opens at height ${opens}`);
      if (!needsProof(node, tally)) return undefined;
      const receipt = await sender.confirm(offerProof(node, sender, tally));
      advance(tally, "settlement");
      return receipt;
    },
    async settle() {
      const events: (readonly Event[])[] = [];
      const hashes: string[][] = [];
      let read = engine.height;
      for (forgetSettled(); tallies.size > 0; forgetSettled()) {
        const coming = engine.height + 1n;
        hashes.push(await submitDue());
        await miner.mineTo(coming);
        while (read < engine.height) events.push((await transport.blockResults(++read)).events);
      }
      const receipts = await Promise.all(hashes.flat().map((hash) => transport.getTx(hash)));
      const failed = receipts.filter((receipt): receipt is TxReceipt => !!receipt?.code);
      return { ...settlementOf({ events: events.flat() }), failed };
    },
    memory: {
      save() {
        const saved = new Map(tallies);
        return () => {
          tallies = new Map(saved);
        };
      },
      clear: () => tallies.clear(),
    },
  };
}
