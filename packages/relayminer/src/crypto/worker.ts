import { parentPort } from "node:worker_threads";
import { binaryToBytes, bytesToBinary, secp256k1 } from "@satchel-chain/crypto";
import { SIGN, verifyRing } from "./jobs.js";

const DIGEST_END = 33;

/** An empty answer is a signature that does not verify. */
function run(job: string): string {
  const bytes = binaryToBytes(job);
  const [digest, operand] = [bytes.subarray(1, DIGEST_END), bytes.subarray(DIGEST_END)];
  if (job[0] === SIGN) return bytesToBinary(secp256k1.sign(digest, operand));
  return verifyRing(digest, operand) ? "1" : "";
}

parentPort?.on("message", (jobs: string[]) => parentPort?.postMessage(jobs.map(run)));
parentPort?.postMessage([]);
