import {
  type ChainBasics,
  type Context,
  type GasMeter,
  gasMeter,
  isFatal,
  messageOf,
  referenceHalts,
  sdkErrors,
  type Transaction,
} from "@satchel-chain/core";
import type { MessageRouter } from "../chain/message-router.js";
import { decodeTx } from "./decode-tx.js";
import { rememberDecoded, type TxDecoder } from "./decoded-txs.js";
import { LookAhead } from "./look-ahead.js";
import { refusedUnread, runTx, type TxOutcome, type TxRules } from "./run-tx.js";
import { DEFAULT_SIMULATION_GAS_LIMIT, requireFewMessages, simulationAdvice } from "./simulation-limits.js";

export interface TxRunner {
  /** Throws the SDK's error 2. */
  decode(bytes: Uint8Array): Transaction;
  /** Never throws. In the modes `check`, `recheck` and `proposal` it stops after the ante steps. */
  run(ctx: Context, tx: Uint8Array | Transaction, blockGas?: GasMeter): TxOutcome;
  /** A block's transactions, each decoded and anticipated a little before its turn. One that is malformed stays bytes. */
  lookAhead(ctx: Context, txs: readonly Uint8Array[]): Iterable<Uint8Array | Transaction>;
}

interface RunnerOptions extends Pick<TxRules, "ante" | "post"> {
  readonly caching: boolean;
  readonly simulationGasLimit?: bigint | undefined;
  readonly meter?: TxRules["meter"] | undefined;
}

/** Puts the caches around `runTx`. */
export function createTxRunner(router: MessageRouter, basics: ChainBasics, options: RunnerOptions): TxRunner {
  const { ante, post, caching, meter = gasMeter, simulationGasLimit = DEFAULT_SIMULATION_GAS_LIMIT } = options;
  const decodeAnew: TxDecoder = (bytes) => decodeTx(bytes, router, basics, ante);
  const decode = caching ? rememberDecoded(decodeAnew) : decodeAnew;
  const ahead = caching ? new LookAhead(decode, router, ante) : undefined;
  const rules: TxRules = {
    router,
    ante,
    post,
    meter,
    simulationGasLimit,
    afterAnte: (ctx, tx) => ahead?.afterAnte(ctx, tx),
  };

  return {
    decode: (bytes) => decode(bytes),
    run(ctx, given, blockGas) {
      let tx: Transaction;
      try {
        if (ctx.mode === "simulate" && ArrayBuffer.isView(given)) requireFewMessages(given, simulationGasLimit);
        tx = ArrayBuffer.isView(given) ? decode(given, ctx.mode === "finalize") : given;
      } catch (error) {
        if (!isFatal(error) || ctx.mode !== "finalize") return refusedUnread(error);
        referenceHalts(ctx, `its decoder panics on a transaction: ${messageOf(error)}`);
        return refusedUnread(sdkErrors.txDecode(messageOf(error)));
      }
      const outcome = runTx(ctx, tx, rules, blockGas);
      if (ctx.mode === "simulate" && outcome.gasUsed > simulationGasLimit && sdkErrors.outOfGas.is(outcome.error)) {
        outcome.error = sdkErrors.outOfGas(simulationAdvice(simulationGasLimit));
      }
      return outcome;
    },
    lookAhead: (ctx, txs) => ahead?.through(ctx, txs) ?? txs,
  };
}
