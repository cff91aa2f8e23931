import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { type Logger, silentLogger } from "@satchel-chain/core";
import type { SignaturePrechecker } from "../ports.js";
import { batchOf, takeVerdict } from "./batch.js";

/**
 * Verifies signatures in a thread that starts with the first of them, and ends with the process. Blocks never wait for
 * it. One is enough, as a signature takes less time than the rest of its transaction.
 *
 * @example defaultAnteSteps({ auth, bank, prechecker: signatureWorker() })
 */
export function signatureWorker(logger: Logger = silentLogger): SignaturePrechecker {
  let worker: Worker | undefined;
  return (checks) => {
    if (!worker) {
      const file = createRequire(import.meta.url).resolve("#signature-thread");
      worker = new Worker(file, { resourceLimits: { maxYoungGenerationSizeMb: 4 } });
      worker
        .on("error", (err) => logger.warn({ err }, "the signature worker has ended; blocks verify their own"))
        .unref();
    }
    const batch = batchOf(checks);
    const { statuses } = batch;
    worker.postMessage(batch);
    return (index) => takeVerdict(statuses, index);
  };
}
