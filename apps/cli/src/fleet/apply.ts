// Sends a plan. The chain is the only record of progress, so a run that was cut short needs no repair.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Sending } from "@satchel-chain/cli-kit/commands";
import { encodeTx, expectedSequence, type Signer, signTx, TxError, txHash } from "@satchel-chain/client";
import { messageOf, toJson } from "@satchel-chain/core";
import { type Tx, TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { formatJson, note } from "@satchel-chain/node-kit/terminal";
import { writeFileAtomic } from "@satchel-chain/user-files";
import { batchesBySigner, phasesOf } from "./batches.js";
import { fewAtOnce } from "./few-at-once.js";
import type { Step } from "./plan.js";
import type { FleetState } from "./state.js";

export interface Applied {
  readonly sent: { signer: string; hash: string; messages: number }[];
  readonly unsigned: { signer: string; file: string; sign: string }[];
  /** How many steps were left for a later run, since what they need was not sent. */
  waiting: number;
  readonly failures: string[];
  /** Signers with a transaction that the plan did not see. It may do what a step would, so theirs were not sent. */
  readonly overtaken: Set<string>;
}

interface Run {
  readonly sending: Sending;
  readonly keys: ReadonlyMap<string, Signer>;
  readonly unsignedDir: string | undefined;
  /** The height that the plan was made at. */
  readonly height: bigint;
  /** Each signer's next, counted from the plan's height. So a transaction runs only if the plan saw all before it. */
  readonly sequences: Map<string, bigint>;
  readonly result: Applied;
}

const ALREADY_IN_MEMPOOL = 19;

/** The keys that are here. With `unsignedDir`, a key may be missing. */
export async function findKeys(
  sending: Sending,
  steps: readonly Step[],
  unsignedDir?: string,
): Promise<Map<string, Signer>> {
  const stored = new Map(
    (await (await sending.keyring()).list())
      .filter(({ type }) => type === "local")
      .map((key) => [key.address, key.name]),
  );
  const keys = new Map<string, Signer>();
  for (const signer of new Set(steps.map((step) => step.signer))) {
    const name = stored.get(signer);
    if (name !== undefined) keys.set(signer, await sending.signer(name));
    else if (!unsignedDir) {
      throw new Error(`the keyring cannot sign for ${signer}: --unsigned-dir writes its transactions to files`);
    }
  }
  return keys;
}

function writeUnsigned(
  { sending, unsignedDir = ".", result }: Run,
  tx: Tx,
  signer: string,
  data: { chainId: string; accountNumber: bigint; sequence: bigint },
): void {
  const file = join(unsignedDir, `${signer}-${data.sequence}.json`);
  mkdirSync(unsignedDir, { recursive: true });
  writeFileAtomic(file, `${formatJson(toJson(TxSchema, tx, sending.chain), 2)}\n`);
  const sign = `--from ${signer} --offline --chain-id ${data.chainId} --account-number ${data.accountNumber} --sequence ${data.sequence}`;
  result.unsigned.push({ signer, file, sign });
}

/** Gives the hash of the transaction that the mempool took, or nothing if it was written to a file or must wait. */
async function offer(run: Run, signer: string, batch: readonly Step[]): Promise<string | undefined> {
  const { sending, keys, sequences, result } = run;
  const [account, sequence] = [await sending.signerData(signer), sequences.get(signer) ?? 0n];
  if (account.sequence > sequence) return void result.overtaken.add(signer);
  const tx = await sending.prepare(
    batch.map(({ message }) => message),
    signer,
  );
  const data = { ...account, sequence };
  const key = keys.get(signer);
  sequences.set(signer, sequence + 1n);
  if (!key) return void writeUnsigned(run, tx, signer, data);
  const bytes = encodeTx(await signTx(tx, key, data));
  const outcome = await sending.client().transport.broadcast(bytes);
  // The very same transaction is there from a run that was cut short.
  if (outcome.code === 0 || outcome.code === ALREADY_IN_MEMPOOL) return txHash(bytes);
  if (expectedSequence(outcome) === undefined) throw new TxError(txHash(bytes), outcome);
  return void result.overtaken.add(signer);
}

/** Sends one transaction for each signer, and gives the batches that are now on the chain. */
async function sendRound(run: Run, round: readonly (readonly [string, Step[]])[]): Promise<Step[][]> {
  const { sending, result } = run;
  const failing =
    (signer: string) =>
    (error: unknown): undefined =>
      void result.failures.push(`${signer}: ${messageOf(error)}`);
  const { height: afterHeight } = run;
  const hashes = await fewAtOnce(round, ([signer, batch]) => offer(run, signer, batch).catch(failing(signer)));
  const offered = hashes.filter(Boolean).length;
  if (offered > 0) note(`Waiting for a block with ${offered} transaction${offered === 1 ? "" : "s"}`);
  const done = round.map(async ([signer, batch], index) => {
    const hash = hashes[index];
    if (!hash) return [];
    const receipt = await sending.client().waitForTx(hash, { afterHeight }).catch(failing(signer));
    if (!receipt) return [];
    if (receipt.code !== 0) return failing(signer)(new TxError(hash, receipt, receipt)) ?? [];
    result.sent.push({ signer, hash, messages: batch.length });
    note(`${result.sent.length}. ${signer}: ${batch.length} in block ${receipt.height}, ${hash}`);
    return [batch];
  });
  return (await Promise.all(done)).flat();
}

export async function applySteps(
  steps: readonly Step[],
  state: FleetState,
  given: Pick<Run, "sending" | "keys" | "unsignedDir">,
  sentBefore: Applied["sent"] = [],
): Promise<Applied> {
  const result: Applied = { sent: [...sentBefore], unsigned: [], waiting: 0, failures: [], overtaken: new Set() };
  const run: Run = { ...given, height: state.height, sequences: new Map(state.sequences), result };
  const isStopped = (signer: string): boolean =>
    result.overtaken.has(signer) || result.failures.some((failure) => failure.startsWith(signer));
  const undone = new Set<Step>();
  for (const phase of phasesOf(steps)) {
    const behind = new Set([...undone].map(({ actor }) => actor));
    const ready = phase.filter(
      ({ signer, after = [] }) => !isStopped(signer) && !after.some((actor) => behind.has(actor)),
    );
    result.waiting += phase.length - ready.length;
    for (const step of ready) undone.add(step);
    let queues = [...batchesBySigner(ready)];
    while (queues.length > 0) {
      const round = queues.map(([signer, batches]) => [signer, batches.shift() ?? []] as const);
      for (const step of (await sendRound(run, round)).flat()) undone.delete(step);
      queues = queues.filter(([signer, batches]) => batches.length > 0 && !isStopped(signer));
    }
  }
  return result;
}
