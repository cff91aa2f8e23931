import type { Logger } from "@satchel-chain/core";

/** What damage has cost a store since it was opened. */
export class Losses {
  bytes = 0;
  readonly warnings: string[] = [];
  /** A damaged record is met again at each reading. */
  readonly #known = new Set<string>();
  #reportedBytes = 0;

  constructor(private readonly logger: Logger) {}

  drop(bytes: number, key?: string): void {
    if (key !== undefined && this.#known.has(key)) return;
    if (key !== undefined) this.#known.add(key);
    this.bytes += bytes;
  }

  report(warning: string): void {
    this.warnings.push(warning);
    this.logger.error({}, warning);
  }

  /** Reports what has been dropped since the last call, in one warning. */
  reportDropped(): void {
    const bytes = this.bytes - this.#reportedBytes;
    this.#reportedBytes = this.bytes;
    if (bytes === 0) return;
    this.report(
      `the relay store has dropped ${bytes} bytes of damaged records, and the relays in them will not be paid`,
    );
  }
}
