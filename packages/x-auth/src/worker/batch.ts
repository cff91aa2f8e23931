import { secp256k1 } from "@satchel-chain/crypto";
import type { SignatureCheck } from "../ports.js";

const WAITING = 0;
const VALID = 1;
/** The block came first, and has verified the signature itself. */
const OVERTAKEN = 2;

export interface Batch {
  readonly checks: readonly SignatureCheck[];
  /** One for each check, in shared memory, so that a block reads it without waiting for a message. */
  readonly statuses: Uint8Array;
}

export const batchOf = (checks: readonly SignatureCheck[]): Batch => ({
  checks,
  statuses: new Uint8Array(new SharedArrayBuffer(checks.length)),
});

export const takeVerdict = (statuses: Uint8Array, index: number): boolean =>
  Atomics.exchange(statuses, index, OVERTAKEN) === VALID;

export function runBatch({ checks, statuses }: Batch): void {
  for (const [index, { signature, message, publicKey }] of checks.entries()) {
    if (Atomics.load(statuses, index) !== WAITING) continue;
    if (secp256k1.verify(signature, message, publicKey)) Atomics.store(statuses, index, VALID);
  }
}
