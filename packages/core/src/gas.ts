import { outOfGas } from "./sdk-errors.js";

export interface GasMeter {
  readonly limit: number;
  readonly used: number;
  /** Throws a fatal error once the limit is passed. */
  consume(amount: number, reason: string): void;
}

/**
 * What the store charges. Each cost is well under the Cosmos SDK's, so that a gas limit chosen for
 * the Go node holds here, although the keys and indexes differ.
 */
export const STORE_GAS = { read: 400, readByte: 1, write: 800, writeByte: 10, delete: 400, step: 15 } as const;

class Meter implements GasMeter {
  readonly limit: number;
  used = 0;

  constructor(limit: number) {
    this.limit = limit;
  }

  consume(amount: number, reason: string): void {
    this.used += amount;
    if (this.used <= this.limit) return;
    const detail = `out of gas in location: ${reason}; gasWanted: ${this.limit}, gasUsed: ${this.used}`;
    throw Object.assign(outOfGas(detail), { fatal: true });
  }
}

export function gasMeter(limit: number = Number.POSITIVE_INFINITY): GasMeter {
  return new Meter(limit);
}
