import { type AbciApplication, fromTimestamp, SECOND } from "@satchel-chain/core";
import type { Event, ResponseFinalizeBlock } from "@satchel-chain/core/types/tendermint.abci";
import { Counter, exponentialBuckets, Gauge, Histogram, type Registry } from "prom-client";

const buckets = exponentialBuckets(0.001, 2, 16);

function timed<T>(histogram: Histogram, work: () => Promise<T>): Promise<T> {
  const stop = histogram.startTimer();
  return work().finally(stop);
}

/** The application, with its blocks and transactions counted. */
export function measureBlocks<App extends AbciApplication>(
  app: App,
  registry: Registry,
  onEvents?: (events: readonly Event[]) => void,
): App {
  const named = (name: string, help: string) => ({ name: `satchel_${name}`, help, registers: [registry] });
  const labelNames = ["result"];
  const blockTime = new Gauge(named("block_time_seconds", "The Unix time of the last block."));
  const finalizing = new Histogram({ ...named("block_finalize_seconds", "Time to run and hash a block."), buckets });
  const committing = new Histogram({ ...named("block_commit_seconds", "Time to stream and store a block."), buckets });
  const txs = new Counter({ ...named("txs_total", "Transactions in blocks."), labelNames });
  const checks = new Counter({ ...named("tx_checks_total", "Calls of CheckTx, rechecks included."), labelNames });
  const gas = new Counter(named("tx_gas_used_total", "Gas used by transactions in blocks."));
  const resultOf = ({ code }: { code: number }): string => (code === 0 ? "ok" : "failed");
  for (const result of ["ok", "failed"]) for (const counter of [txs, checks]) counter.inc({ result }, 0);

  function count(block: ResponseFinalizeBlock): void {
    onEvents?.(block.events);
    for (const result of block.txResults) {
      txs.inc({ result: resultOf(result) });
      gas.inc(Number(result.gasUsed));
      onEvents?.(result.events);
    }
  }

  const measured: Partial<AbciApplication> = {
    checkTx(request) {
      const response = app.checkTx(request);
      checks.inc({ result: resultOf(response) });
      return response;
    },
    async finalizeBlock(request) {
      const response = await timed(finalizing, () => app.finalizeBlock(request));
      blockTime.set(Number(fromTimestamp(request.time) / SECOND));
      count(response);
      return response;
    },
    commit: () => timed(committing, () => app.commit()),
  };
  return { ...app, ...measured };
}
