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

export function gasMeter(limit: number = Number.POSITIVE_INFINITY): GasMeter {
  const meter = {
    limit,
    used: 0,
    consume(amount: number, reason: string): void {
      meter.used += amount;
      if (meter.used <= limit) return;
      const detail = `out of gas in location: ${reason}; gasWanted: ${limit}, gasUsed: ${meter.used}`;
      throw Object.assign(outOfGas(detail), { fatal: true });
    },
  };
  return meter;
}
