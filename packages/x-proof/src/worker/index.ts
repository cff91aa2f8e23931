import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { type Logger, silentLogger } from "@satchel-chain/core";
import type { Prechecker } from "../ports.js";
import { createPrechecker } from "./prechecker.js";

function startThread(logger: Logger): Worker {
  const file = createRequire(import.meta.url).resolve("#proof-thread");
  const worker = new Worker(file, { resourceLimits: { maxYoungGenerationSizeMb: 4 } });
  worker.on("error", (err) => logger.warn({ err }, "the proof worker has ended; blocks check their own proofs"));
  worker.unref();
  return worker;
}

/**
 * Checks proofs in a thread that starts with the first claim or proof, and ends with the process. Blocks never wait for it.
 *
 * @example proofModule({ prechecker: startProofWorker() })
 */
export function startProofWorker(logger: Logger = silentLogger): Prechecker {
  let worker: Worker | undefined;
  const thread = (): Worker => (worker ??= startThread(logger));
  return { ...createPrechecker((job) => thread().postMessage(job)), prepare: thread };
}
