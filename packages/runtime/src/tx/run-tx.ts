import type { Any } from "@bufbuild/protobuf/wkt";
import {
  type AnteStep,
  type ChainError,
  type ChainEvent,
  type Context,
  type GasMeter,
  gasMeter,
  gasUsedBy,
  isFatal,
  type PostStep,
  panic,
  sdkErrors,
  type Transaction,
  toChainError,
} from "@satchel-chain/core";
import type { MessageRouter } from "../chain/message-router.js";
import { runMessages } from "./run-messages.js";

export interface TxOutcome {
  /** Set if the transaction failed. */
  error: ChainError | undefined;
  responses: Any[];
  /** After a failure, only those of the ante steps, and only if all of these passed. */
  readonly events: ChainEvent[];
  gasWanted: bigint;
  gasUsed: number;
  /** With the charges that are too large for a number, too. */
  totalGasUsed?: bigint;
  priority: bigint;
}

export interface TxRules {
  readonly router: MessageRouter;
  readonly ante: readonly AnteStep[];
  readonly post: readonly PostStep[];
  readonly simulationGasLimit: bigint;
  meter(limit: bigint, tx: Transaction): GasMeter;
  afterAnte(ctx: Context, tx: Transaction): void;
}

/** One transaction on its way through the steps. */
interface Run {
  readonly tx: Transaction;
  readonly rules: TxRules;
  readonly outcome: TxOutcome;
  /** The meter that the result reports: one without a limit, until the ante steps put the transaction's own there. */
  gas: GasMeter;
  /** Until the block has been charged. */
  blockGas: GasMeter | undefined;
}

/** A genesis transaction pays for no gas, so it has a bound far above any real one. */
const GENESIS_GAS_LIMIT = 10_000_000_000n;
/** Noted on a transaction, so that its stateless checks run once. */
const VALIDATED = "validated";

const blankOutcome = (error?: ChainError): TxOutcome => ({
  error,
  responses: [],
  events: [],
  gasWanted: 0n,
  gasUsed: 0,
  totalGasUsed: 0n,
  priority: 0n,
});

/** The outcome of a transaction that is refused before anything is read, and so uses no gas. */
export const refusedUnread = (error: unknown): TxOutcome => blankOutcome(toChainError(error));

function validate({ tx, rules }: Run): void {
  if (tx.verified.has(VALIDATED)) return;
  if (tx.messages.length === 0) throw sdkErrors.invalidRequest("a transaction needs at least one message");
  tx.messages.forEach(rules.router.validate);
  const unhandled = tx.messages.find(({ typeUrl }) => !rules.router.handles(typeUrl));
  if (unhandled) throw sdkErrors.unknownRequest(`no module handles ${unhandled.typeUrl}`);
  tx.verified.add(VALIDATED);
}

/** Gives the context for the rest of the transaction, with its own meter. */
function runAnte(outer: Context, run: Run, maxGas: bigint): Context {
  const { tx, rules, outcome, gas: firstMeter } = run;
  for (const step of rules.ante) step.beforeMetering?.(outer, tx);
  const gasLimit = tx.authInfo.fee?.gasLimit;
  if (gasLimit === undefined) throw panic("the transaction has no fee field");
  const given = outer.mode === "genesis" ? GENESIS_GAS_LIMIT : gasLimit;
  run.gas = rules.meter(outer.mode === "simulate" ? rules.simulationGasLimit : given, tx);
  outcome.gasWanted = BigInt.asIntN(64, gasLimit);
  if (maxGas > 0n && gasLimit > maxGas) throw sdkErrors.invalidGasLimit(`${gasLimit} is above the block's ${maxGas}`);

  const ctx = outer.with({ gas: run.gas });
  try {
    ctx.attempt((trial) => {
      for (const step of rules.ante) outcome.priority = step(trial, tx)?.priority ?? outcome.priority;
    });
  } catch (error) {
    // In the Cosmos SDK a panic takes the transaction's meter with it, and the result shows the one before.
    if (isFatal(error) && !sdkErrors.outOfGas.is(error)) {
      run.gas = firstMeter;
      outcome.gasWanted = 0n;
    }
    throw error;
  }
  return ctx;
}

function chargeBlock(run: Run): void {
  const { gas, blockGas } = run;
  run.blockGas = undefined;
  blockGas?.consume(Math.min(gas.used, gas.limit) + Number(gas.setAside ?? 0n), "block gas meter");
}

function runBody(ctx: Context, run: Run): Any[] {
  const { tx, rules } = run;
  return ctx.attempt((trial) => {
    let responses: Any[];
    try {
      responses = runMessages(trial, rules.router, tx);
    } catch (error) {
      if (!isFatal(error)) for (const step of rules.post) step(trial, tx, false);
      throw error;
    }
    for (const step of rules.post) step(trial, tx, true);
    chargeBlock(run);
    return responses;
  });
}

const stopsAfterAnte = ({ mode }: Context): boolean => mode === "check" || mode === "recheck" || mode === "proposal";

/** Never throws. Whatever happens, the block is charged for the gas that the outcome reports. */
export function runTx(blockCtx: Context, tx: Transaction, rules: TxRules, blockGas?: GasMeter): TxOutcome {
  if (blockGas && blockGas.used >= blockGas.limit) {
    return refusedUnread(sdkErrors.outOfGas("the block has no gas left"));
  }
  const outcome = blankOutcome();
  const run: Run = { tx, rules, outcome, gas: gasMeter(), blockGas };
  const outer = blockCtx.with({ tx, gas: run.gas, events: outcome.events });
  try {
    try {
      const maxGas = outer.chain.consensusParams(outer).block?.maxGas ?? 0n;
      if (outer.mode !== "recheck") validate(run);
      const ctx = runAnte(outer, run, maxGas);
      rules.afterAnte(ctx, tx);
      if (!stopsAfterAnte(ctx)) outcome.responses = runBody(ctx, run);
    } finally {
      chargeBlock(run);
    }
  } catch (error) {
    outcome.error = toChainError(error);
    if (outcome.error.fatal) outer.logger.debug({ err: error }, "a transaction was cut short");
  }
  outcome.gasUsed = run.gas.used;
  outcome.totalGasUsed = gasUsedBy(run.gas);
  return outcome;
}
