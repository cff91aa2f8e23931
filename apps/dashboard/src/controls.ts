/** Who served a relay, and so which claim holds it. */
export interface RelaySeat {
  readonly supplier: string;
  readonly application: string;
  /** Any block of the session. */
  readonly height: number;
}

/** What a localnet lets the page do. Without it, the dashboard only reads. */
export interface Controls {
  /** Shown in place of the addresses that are its keys. */
  names(): Record<string, string>;
  /** Those that `sendRelay` can reach. */
  readonly services: readonly string[];
  /** Without a `seat`, the page follows every claim of the service in that session. */
  sendRelay(service: string): Promise<{ status: number; body: string; seat?: RelaySeat | undefined }>;
  /** Gives the height of the settlement. */
  mineToSettlement(): Promise<bigint>;
  /** Runs messages, as a transaction file has them, as the chain's authority. Gives the transaction's hash. */
  sendAsAuthority(messages: readonly unknown[]): Promise<string>;
}
