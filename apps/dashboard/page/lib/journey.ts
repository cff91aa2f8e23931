import type { Head, Journey, Relay } from "../../src/views.js";
import { count, digits } from "./format.js";
import { tabValue } from "./tab-storage.js";

interface SentRelay {
  relay: Relay;
  /** Of the chain that it was sent to. */
  history: string | undefined;
  /** Until it has been mined to. */
  isAwaited: boolean;
}

const sentRelay = tabValue<SentRelay>("relay");

export const noteRelay = (head: Head | undefined, relay: Relay, isAwaited: boolean): void =>
  sentRelay.set({ relay, history: head?.history, isAwaited });

/** The last one sent from this tab, unless the chain has since been reverted. */
export function lastRelay(head: Head | undefined): SentRelay | undefined {
  const last = sentRelay.get();
  return last?.history === head?.history ? last : undefined;
}

/** Where a relay stands, and what comes next and when. */
export function nextStep({ height, session: { claimWindow, proofWindow, settlement }, claims }: Journey): string {
  const when = (block: number) =>
    `block ${digits(block)}${block > height ? `, in ${count(block - height, "block")}` : ""}`;
  const has = (stage: string) => claims.some((claim) => claim.stage === stage);
  if (height >= settlement) {
    if (claims.length === 0) return "No supplier claimed it, so nobody was paid.";
    const fate = has("settled") ? "Paid" : "Not paid";
    return `${fate} in ${when(settlement)}. Explain says how much and why.`;
  }
  if (claims.length === 0) {
    if (height >= claimWindow[1]) return `No supplier claimed it, and claims closed in ${when(claimWindow[1])}.`;
    return `Served. Its supplier can claim it from ${when(claimWindow[0])}.`;
  }
  if (has("claimed")) {
    return `Claimed. A proof, if one is asked for, can come from ${when(proofWindow[0])}. It settles in ${when(settlement)}.`;
  }
  return `${has("proved") ? "Proved" : "Its proof did not hold"}. It settles in ${when(settlement)}.`;
}
