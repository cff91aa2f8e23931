import { checkProof, type ProofFacts } from "../rules/check-proof.js";

export const WAITING = 0;
export const VALID = 1;
/** The block came first, and has judged the proof itself. */
export const OVERTAKEN = 2;

/** Both numbers are in shared memory, so the state machine reads them without waiting for a message. */
export interface Job {
  readonly facts: ProofFacts;
  readonly status: Int32Array;
  /** The weight of all jobs that the worker has yet to finish. */
  readonly backlog: Int32Array;
}

/** Roughly the bytes that a job holds. */
export const weightOf = ({ proof, ringKeys }: ProofFacts): number => 1000 + proof.length + 200 * ringKeys.length;

export function runJob({ facts, status, backlog }: Job): void {
  if (Atomics.load(status, 0) === WAITING && checkProof(facts) === undefined) Atomics.store(status, 0, VALID);
  Atomics.sub(backlog, 0, weightOf(facts));
}
