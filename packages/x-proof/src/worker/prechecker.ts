import { BoundedCache } from "@satchel-chain/core";
import { bytesToBinary, concatBytes, sha256, utf8ToBytes } from "@satchel-chain/crypto";
import type { Prechecker } from "../ports.js";
import type { ProofFacts } from "../rules/check-proof.js";
import { type Job, OVERTAKEN, VALID, weightOf } from "./job.js";

/** Past this, a proof waits for its block, so a flood of them costs no more memory. */
export const MAX_BACKLOG_BYTES: number = 32 << 20;
const REMEMBERED_PROOFS = 50_000;

const sharedNumber = (): Int32Array => new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

/** It covers every fact, so a verdict is never used after the claim, a key or the ring has changed. */
function fingerprint({ proof, rootHash, path, ringKeys, supplierKey }: ProofFacts): string {
  const parts = [proof, rootHash, path, supplierKey.bytes, ...ringKeys];
  const layout = `${supplierKey.curve} ${parts.map(({ length }) => length).join()};`;
  return bytesToBinary(sha256(concatBytes(utf8ToBytes(layout), ...parts)));
}

/** `post` hands a job to whatever will run it, if anything does. */
export function createPrechecker(post: (job: Job) => void): Prechecker {
  const statuses = new BoundedCache<string, Int32Array>(REMEMBERED_PROOFS);
  const backlog = sharedNumber();
  return {
    begin(facts) {
      if (Atomics.load(backlog, 0) + weightOf(facts) > MAX_BACKLOG_BYTES) return;
      const key = fingerprint(facts);
      if (statuses.get(key)) return;
      Atomics.add(backlog, 0, weightOf(facts));
      post({ facts, status: statuses.set(key, sharedNumber()), backlog });
    },
    foundValid(facts) {
      const key = fingerprint(facts);
      const status = statuses.get(key);
      statuses.delete(key);
      return status !== undefined && Atomics.exchange(status, 0, OVERTAKEN) === VALID;
    },
  };
}
