import type { Tx } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { TxError } from "../errors.js";
import type { TxReceipt } from "../transport.js";

const RESEND_AFTER_BLOCKS = 2n;
const RESEND_AFTER_MS = 10_000;

export interface SignedTx {
  readonly bytes: Uint8Array;
  readonly hash: string;
  /** Nothing for an unordered transaction. */
  readonly sequence: bigint | undefined;
}

/** A transaction between the mempool and a block. */
export class Flight {
  readonly receipt: Promise<TxReceipt>;
  isOver = false;
  /** How often the node has refused it since it was accepted. */
  refusals = 0;
  #resolve: (receipt: TxReceipt) => void = () => {};
  #reject: (error: unknown) => void = () => {};
  #sentAt = Date.now();
  #sentAtHeight: bigint | undefined;

  constructor(
    public signed: SignedTx,
    readonly unsigned: Tx,
    readonly sign: (tx: Tx, sequence: bigint) => Promise<SignedTx>,
    readonly deadline: number,
  ) {
    this.receipt = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    // The sender need not wait for the receipt.
    this.receipt.catch(() => {});
  }

  land(receipt: TxReceipt): void {
    if (receipt.code !== 0) this.#reject(new TxError(receipt.hash, receipt, receipt));
    else this.#resolve(receipt);
    this.isOver = true;
  }

  fail(error: unknown): void {
    this.#reject(error);
    this.isOver = true;
  }

  /** Whether it has waited long enough to have been dropped. */
  isOverdue(height: bigint | undefined): boolean {
    this.#sentAtHeight ??= height;
    const blocks = height === undefined || this.#sentAtHeight === undefined ? 0n : height - this.#sentAtHeight;
    return blocks >= RESEND_AFTER_BLOCKS || Date.now() - this.#sentAt >= RESEND_AFTER_MS;
  }

  markSent(height: bigint | undefined): void {
    this.#sentAt = Date.now();
    this.#sentAtHeight = height;
  }
}
