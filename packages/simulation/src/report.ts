import type { ExecTxResult } from "@satchel-chain/core/types/tendermint.abci";

export interface OperationCount {
  sent: number;
  succeeded: number;
  /** How often each error came, by `codespace/code`, with the log of its first time. */
  readonly refusals: Map<string, { count: number; readonly example: string }>;
}

export interface Report {
  /** By `module/operation`. */
  readonly operations: Map<string, OperationCount>;
  /** How many events of each type the blocks' hooks emitted. */
  readonly events: Map<string, number>;
  /** How many exports were imported and compared. */
  exports: number;
  /** Of the last block, in hex. The same seed and options always give the same one. */
  appHash: string;
}

export function countResult(report: Report, operation: string, { code, codespace, log }: ExecTxResult): void {
  const count = report.operations.get(operation) ?? { sent: 0, succeeded: 0, refusals: new Map() };
  report.operations.set(operation, count);
  count.sent++;
  if (code === 0) {
    count.succeeded++;
    return;
  }
  const refusal = count.refusals.get(`${codespace}/${code}`) ?? { count: 0, example: log };
  count.refusals.set(`${codespace}/${code}`, { ...refusal, count: refusal.count + 1 });
}

const sorted = <T>(map: ReadonlyMap<string, T>): [string, T][] => [...map].sort(([a], [b]) => (a < b ? -1 : 1));
const row = (name: string, ...numbers: (number | string)[]): string =>
  name.padEnd(60) + numbers.map((number) => `${number}`.padStart(10)).join("");

/** Tables for a terminal. */
export function formatReport(report: Report, options: { readonly refusals?: boolean | undefined } = {}): string {
  const operations = sorted(report.operations).flatMap(([name, { sent, succeeded, refusals }]) => [
    row(name, sent, succeeded),
    ...(options.refusals ? sorted(refusals) : []).map(
      ([code, { count, example }]) => `    ${count} x ${code}: ${example}`,
    ),
  ]);
  return [
    row("operation", "sent", "succeeded"),
    ...operations,
    "",
    row("event of a block's hooks", "emitted"),
    ...sorted(report.events).map(([type, count]) => row(type, count)),
    "",
    `exports compared: ${report.exports}`,
    `app hash: ${report.appHash}`,
  ].join("\n");
}
