import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";

// Asking gives a check up, so each try has a batch of its own.
const PROGRAM = `(async () => {
  const { setTimeout: sleep } = await import("node:timers/promises");
  const { privateKeyFromSecret, secp256k1 } = await import("@satchel-chain/crypto");
  const { signatureWorker } = await import("@satchel-chain/x-auth/worker");

  const [key, message] = [privateKeyFromSecret("alice"), Uint8Array.of(1)];
  const good = { signature: secp256k1.sign(message, key), message, publicKey: secp256k1.publicKey(key) };
  const begin = signatureWorker();
  for (let tries = 0; tries < 600; tries++) {
    const foundValid = begin([{ ...good, message: Uint8Array.of(2) }, good]);
    await sleep(100);
    if (!foundValid(1)) continue;
    console.log("forged:", foundValid(0));
    break;
  }
})()`;

test("the built worker passes a good signature and no bad one, and lets the process end", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ["--eval", PROGRAM]);
  expect(stdout).toBe("forged: false\n");
});
