import { type Logger, messageOf } from "@satchel-chain/core";
import type { Reason, Refusal } from "./refusals.js";

/** What became of a relay that was answered. Only the first two are paid for. */
export type Outcome = "mined" | "below_difficulty" | "repeat" | "over_budget" | "backend_error" | "too_large_to_prove";

export type SessionEvent = "claim_sent" | "proof_sent" | "failed_attempt" | "settled" | "lost";

export interface Observer {
  answered(serviceId: string, outcome: Outcome): void;
  timed(serviceId: string, seconds: number): void;
}

const LOG_INTERVAL_MS = 10_000;

/** Totals since the start. */
export class Counters {
  readonly answered: Partial<Record<Outcome, number>> = {};
  readonly refused: Partial<Record<Reason, number>> = {};
  readonly sessions: Partial<Record<SessionEvent, number>> = {};
  observer: Observer | undefined;
  readonly #loggedAt = new Map<Reason, number>();

  constructor(private readonly logger: Logger) {}

  answer(serviceId: string, outcome: Outcome): void {
    this.answered[outcome] = (this.answered[outcome] ?? 0) + 1;
    this.observer?.answered(serviceId, outcome);
  }

  /** Strangers can cause refusals, so each reason is logged only now and then. */
  refuse({ reason, message, cause }: Refusal): void {
    const total = (this.refused[reason] ?? 0) + 1;
    this.refused[reason] = total;
    if (Date.now() - (this.#loggedAt.get(reason) ?? 0) < LOG_INTERVAL_MS) return;
    this.#loggedAt.set(reason, Date.now());
    const fields = { reason, total, ...(cause !== undefined && { cause: messageOf(cause) }) };
    this.logger[reason === "internal" ? "error" : "warn"](fields, `refused a relay: ${message}`);
  }

  session(event: SessionEvent, count = 1): void {
    this.sessions[event] = (this.sessions[event] ?? 0) + count;
  }
}
