import type { Logger } from "@satchel-chain/core";
import type { Amount, Counters, SessionEvent } from "../counters.js";
import type { Tree } from "../store/tree.js";
import type { ClaimOutcome } from "./outcomes.js";
import type { Letter } from "./steps.js";

export const CLAIMED_ELSEWHERE = "another RelayMiner has claimed it with this operator's key";

const fieldsOf = ({ supplier, terms: { header }, mined }: Tree): object => ({
  supplier,
  service: header.serviceId,
  session: header.sessionId,
  end: Number(header.sessionEndBlockHeight),
  relays: mined,
});

/** Tells the operator what becomes of each session: in its status, the counters and the log. */
export class Reporter {
  constructor(
    private readonly counters: Counters,
    private readonly logger: Logger,
  ) {}

  sent({ tree, kind }: Letter, hash: string): void {
    tree.problem = undefined;
    this.#count(tree, `${kind}_sent`);
    this.logger.info({ ...fieldsOf(tree), tx: hash }, `sent a ${kind}`);
  }

  waiting(tree: Tree, problem: string): void {
    this.#count(tree, "failed_attempt");
    if (tree.stage === "lost" || tree.isSkipped) return;
    if (problem !== tree.problem) this.logger.warn({ ...fieldsOf(tree), cause: problem }, "a session must wait");
    tree.problem = problem;
  }

  skipped(tree: Tree, reason: string): void {
    tree.isSkipped = true;
    tree.problem = `not claimed: ${reason}`;
    this.#count(tree, "skipped");
    this.logger.warn(fieldsOf(tree), `a session is not claimed: ${reason}`);
  }

  lost(tree: Tree, reason: string): void {
    if (tree.stage === "lost") return;
    tree.stage = "lost";
    tree.problem = reason;
    this.#count(tree, "lost");
    this.logger.error(fieldsOf(tree), `a session will not be paid: ${reason}`);
  }

  money(tree: Tree, kind: Amount, upokt: bigint): void {
    this.counters.money(this.counters.seat(tree.supplier, tree.terms.header.serviceId), kind, upokt);
  }

  ended(tree: Tree, outcome: ClaimOutcome): void {
    const { logger } = this;
    switch (outcome.kind) {
      case "settled":
        // A tree that has lost relays may have been paid for its earlier claim.
        if (tree.stage === "lost" || (outcome.relays !== tree.mined && !tree.mayReplaceClaim))
          this.lost(tree, CLAIMED_ELSEWHERE);
        else {
          const { settled, paid } = outcome;
          this.#count(tree, "settled");
          this.money(tree, "settled", settled);
          this.money(tree, "paid", paid);
          const amounts = { settled: `${settled}upokt`, paid: `${paid}upokt` };
          logger.info({ ...fieldsOf(tree), ...amounts }, "a session has reached settlement");
        }
        break;
      case "expired":
        this.#count(tree, "expired");
        this.lost(tree, `its claim expired, as ${outcome.reason}`);
        if (outcome.slashed === undefined) break;
        this.#count(tree, "slashed");
        this.money(tree, "slashed", outcome.slashed);
        logger.error({ ...fieldsOf(tree), penalty: `${outcome.slashed}upokt` }, "the supplier was slashed");
        break;
      case "discarded":
        this.#count(tree, "discarded");
        this.lost(tree, `the chain discarded its claim: ${outcome.reason}`);
        break;
      case "unclaimed":
        if (!tree.isSkipped)
          this.lost(tree, `its claim did not reach the chain in time${tree.problem ? `: ${tree.problem}` : ""}`);
        break;
      case "unknown":
        if (tree.isSkipped || tree.stage === "lost") break;
        this.#count(tree, "unknown");
        logger.warn({ ...fieldsOf(tree), cause: outcome.reason }, "the node cannot tell how a session was settled");
    }
  }

  #count(tree: Tree, event: SessionEvent): void {
    this.counters.session(this.counters.seat(tree.supplier, tree.terms.header.serviceId), event);
  }
}
