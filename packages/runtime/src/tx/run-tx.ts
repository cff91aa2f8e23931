import type { Any } from "@bufbuild/protobuf/wkt";
import {
  type AnteStep,
  BoundedCache,
  type ChainBasics,
  type ChainError,
  type ChainEvent,
  type Context,
  type GasMeter,
  gasMeter,
  isFatal,
  type PostStep,
  sdkErrors,
  type Transaction,
  toChainError,
} from "@satchel-chain/core";
import { bytesToBinary, sha256 } from "@satchel-chain/crypto";
import type { MessageRouter } from "../chain/message-router.js";
import { decodeTx } from "./decode-tx.js";
import { runMessages } from "./run-messages.js";

export interface TxOutcome {
  /** Set if the transaction failed. */
  error: ChainError | undefined;
  responses: Any[];
  /** After a failure, only those of the ante steps, and only if all of these passed. */
  readonly events: ChainEvent[];
  gasWanted: bigint;
  gasUsed: number;
  priority: bigint;
}

export interface TxRunner {
  /** Throws the SDK's error 2. */
  decode(bytes: Uint8Array): Transaction;
  /** Never throws. In the modes `check` and `recheck` it stops after the ante steps. */
  run(ctx: Context, tx: Uint8Array | Transaction, blockGas?: GasMeter): TxOutcome;
  /** A block's transactions, each decoded and anticipated a little before its turn. One that is malformed stays bytes. */
  lookAhead(ctx: Context, txs: readonly Uint8Array[]): Iterable<Uint8Array | Transaction>;
}

/** Enough for a full mempool to be decoded and verified once, not again in its block. */
const CACHED_TX_BYTES = 48 << 20;
const TX_OVERHEAD_BYTES = 2000;
/** Anyone may ask for a simulation without paying, so its work is bounded, far above that of a real transaction. */
const SIMULATION_GAS_LIMIT = 10_000_000_000;
/** A worker is through so many signatures before a block is through the transactions in front of them. */
const LOOK_AHEAD = 64;
// What is noted on a decoded transaction, so as to be done once.
const VALIDATED = "validated";
const ANTICIPATED = "anticipated";

export function createTxRunner(
  router: MessageRouter,
  basics: ChainBasics,
  steps: { ante: readonly AnteStep[]; post: readonly PostStep[] },
  caching: boolean,
): TxRunner {
  const decoded = new BoundedCache<string, Transaction>(
    CACHED_TX_BYTES,
    (tx) => tx.bytes.length * 3 + TX_OVERHEAD_BYTES,
  );

  function decode(bytes: Uint8Array, isLastUse = false): Transaction {
    if (!caching) return decodeTx(bytes, router, basics);
    const key = bytesToBinary(sha256(bytes));
    const known = decoded.get(key);
    if (!isLastUse) return known ?? decoded.set(key, decodeTx(bytes, router, basics));
    decoded.delete(key);
    return known ?? decodeTx(bytes, router, basics);
  }

  function validate(tx: Transaction): void {
    if (tx.verified.has(VALIDATED)) return;
    tx.messages.forEach(router.validate);
    tx.verified.add(VALIDATED);
  }

  function meterFor(ctx: Context, gasLimit: bigint): GasMeter {
    if (ctx.mode === "simulate" || ctx.mode === "genesis") return gasMeter(SIMULATION_GAS_LIMIT);
    const maxGas = ctx.chain.consensusParams(ctx).block?.maxGas ?? 0n;
    if (maxGas > 0n && gasLimit > maxGas) throw sdkErrors.invalidGasLimit(`${gasLimit} is above the block's ${maxGas}`);
    return gasMeter(Number(gasLimit));
  }

  function runAnte(ctx: Context, tx: Transaction, outcome: TxOutcome): void {
    for (const step of steps.ante) outcome.priority = step(ctx, tx)?.priority ?? outcome.priority;
  }

  /** Once for each transaction: in CheckTx, or in its block if it never came through this node's mempool. */
  function anticipate(ctx: Context, tx: Transaction): void {
    if (!caching || (ctx.mode !== "check" && ctx.mode !== "finalize") || tx.verified.has(ANTICIPATED)) return;
    tx.verified.add(ANTICIPATED);
    for (const message of tx.messages) router.anticipate(ctx, message);
  }

  function prepare(ctx: Context, txs: readonly Uint8Array[]): (Uint8Array | Transaction)[] {
    const unseen: Transaction[] = [];
    const prepared = txs.map((bytes) => {
      try {
        const tx = decode(bytes, true);
        if (!tx.verified.has(ANTICIPATED)) unseen.push(tx);
        return tx;
      } catch {
        return bytes;
      }
    });
    try {
      if (unseen.length > 0) for (const step of steps.ante) step.anticipate?.(ctx.scratch().unmetered(), unseen);
    } catch (error) {
      ctx.logger.debug({ err: error }, "no work was started ahead of some transactions");
    }
    return prepared;
  }

  function* lookAhead(ctx: Context, txs: readonly Uint8Array[]): Generator<Uint8Array | Transaction> {
    let due = prepare(ctx, txs.slice(0, LOOK_AHEAD));
    for (let at = LOOK_AHEAD; due.length > 0; at += LOOK_AHEAD) {
      const next = prepare(ctx, txs.slice(at, at + LOOK_AHEAD));
      yield* due;
      due = next;
    }
  }

  function runBody(ctx: Context, tx: Transaction, chargeBlock: () => void): Any[] {
    return ctx.attempt((trial) => {
      let responses: Any[];
      try {
        responses = runMessages(trial, router, tx);
      } catch (error) {
        if (!isFatal(error)) for (const step of steps.post) step(trial, tx, false);
        throw error;
      }
      for (const step of steps.post) step(trial, tx, true);
      chargeBlock();
      return responses;
    });
  }

  function run(outer: Context, given: Uint8Array | Transaction, blockGas?: GasMeter): TxOutcome {
    const outcome: TxOutcome = { error: undefined, responses: [], events: [], gasWanted: 0n, gasUsed: 0, priority: 0n };
    let gas: GasMeter | undefined;
    let isCharged = false;
    const chargeBlock = (): void => {
      if (isCharged || !gas) return;
      isCharged = true;
      blockGas?.consume(Math.min(gas.used, gas.limit), "block gas meter");
    };

    try {
      try {
        const tx = ArrayBuffer.isView(given) ? decode(given, outer.mode === "finalize") : given;
        if (blockGas && blockGas.used >= blockGas.limit) throw sdkErrors.outOfGas("the block has no gas left");
        if (tx.messages.length === 0) throw sdkErrors.invalidRequest("a transaction needs at least one message");
        if (outer.mode !== "recheck") validate(tx);

        const gasLimit = tx.authInfo.fee?.gasLimit ?? 0n;
        outcome.gasWanted = BigInt.asIntN(64, gasLimit);
        gas = meterFor(outer, gasLimit);
        const ctx = outer.with({ tx, gas, events: outcome.events });
        ctx.attempt((trial) => runAnte(trial, tx, outcome));
        anticipate(ctx, tx);
        if (ctx.mode !== "check" && ctx.mode !== "recheck") outcome.responses = runBody(ctx, tx, chargeBlock);
      } finally {
        chargeBlock();
      }
    } catch (error) {
      outcome.error = toChainError(error);
      if (outcome.error.fatal) outer.logger.debug({ err: error }, "a transaction was cut short");
    }
    outcome.gasUsed = gas?.used ?? 0;
    return outcome;
  }

  return { decode: (bytes) => decode(bytes), run, lookAhead: caching ? lookAhead : (_ctx, txs) => txs };
}
