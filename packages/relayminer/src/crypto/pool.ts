import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { type Logger, messageOf } from "@satchel-chain/core";
import { binaryToBytes, bytesToBinary } from "@satchel-chain/crypto";
import { type Cryptography, inThread, SIGN, VERIFY } from "./jobs.js";

interface Job {
  readonly text: string;
  resolve(answer: string): void;
  reject(error: unknown): void;
}

interface Thread {
  readonly worker: Worker;
  /** Sent and not answered, oldest first. */
  readonly jobs: Job[];
}

/** A larger batch saves little more, and its first job waits for its last. */
const MAX_BATCH = 16;

/** Posting a message costs as much as signing, so the jobs of one turn of the event loop travel together. */
export async function startPool(size: number, logger: Logger): Promise<Cryptography> {
  const file = createRequire(import.meta.url).resolve("#crypto-worker");
  const threads = new Set<Thread>();
  const waiting: Job[] = [];

  async function spawn(): Promise<void> {
    const worker = new Worker(file, { resourceLimits: { maxYoungGenerationSizeMb: 4 } });
    const thread: Thread = { worker, jobs: [] };
    await once(worker, "message");
    threads.add(thread);
    worker.on("message", (answers: string[]) => {
      for (const [index, job] of thread.jobs.splice(0, answers.length).entries()) job.resolve(answers[index] ?? "");
    });
    worker.on("error", (error) => logger.error({ cause: messageOf(error) }, "a worker failed; the others carry on"));
    worker.on("exit", () => {
      threads.delete(thread);
      for (const job of thread.jobs.splice(0)) job.reject(new Error("the worker has ended"));
    });
  }

  function flush(): void {
    const share = Math.min(MAX_BATCH, Math.ceil(waiting.length / (threads.size || 1)));
    while (waiting.length > 0) {
      const batch = waiting.splice(0, share);
      let idlest: Thread | undefined;
      for (const thread of threads) if (!idlest || thread.jobs.length < idlest.jobs.length) idlest = thread;
      if (!idlest) for (const job of batch) job.reject(new Error("no worker is left"));
      idlest?.jobs.push(...batch);
      idlest?.worker.postMessage(batch.map(({ text }) => text));
    }
  }

  const run = (kind: string, digest: Uint8Array, operand: Uint8Array): Promise<string> =>
    new Promise((resolve, reject) => {
      const text = kind + bytesToBinary(digest) + bytesToBinary(operand);
      if (waiting.push({ text, resolve, reject }) === 1) setImmediate(flush);
    });

  const close = async (): Promise<void> =>
    void (await Promise.all([...threads].map(({ worker }) => worker.terminate())));

  const failure = (await Promise.allSettled(Array.from({ length: size }, spawn))).find((each) => "reason" in each);
  if (failure) {
    await close();
    throw new Error(`cannot start a worker: ${messageOf(failure.reason)}`, { cause: failure.reason });
  }
  return {
    verifyRing: (digest, signature) =>
      threads.size > 0 ? run(VERIFY, digest, signature).then(Boolean) : inThread.verifyRing(digest, signature),
    sign: (digest, key) => (threads.size > 0 ? run(SIGN, digest, key).then(binaryToBytes) : inThread.sign(digest, key)),
    close,
  };
}
