import { messageOf, type RegisteredError, sdkErrors, type TypeRegistry } from "@satchel-chain/core";
import type { Tx } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { isTxError, TxError, TxUnconfirmedError } from "../errors.js";
import type { Heights } from "../heights.js";
import type { Signer, SignMode } from "../signer.js";
import type { Outcome, Transport, TxReceipt } from "../transport.js";
import { encodeTx, signTx, txHash } from "./build.js";
import { Flight, type SignedTx } from "./flight.js";
import { expectedSequence, prepareTx, requireAccount, type TxRequest, withTimeout } from "./prepare.js";

export interface SendRequest extends TxRequest {
  readonly signer: Signer;
  readonly signMode?: SignMode | undefined;
  /** How long to wait for a block to include it. */
  readonly timeoutMs?: number | undefined;
}

export interface PendingTx {
  /** It changes only if the transaction must be signed again with another sequence. */
  readonly hash: string;
  /** Rejects with a `TxError` if it fails, and a `TxUnconfirmedError` if its fate is unknown. */
  wait(): Promise<TxReceipt>;
}

export interface QueuePorts {
  readonly transport: Transport;
  readonly heights: Heights;
  readonly registry: TypeRegistry | undefined;
  chainId(): Promise<string>;
}

const MAX_ATTEMPTS = 8;

const isKind = (outcome: Outcome, kind: RegisteredError): boolean =>
  outcome.code === kind.code && outcome.codespace === kind.codespace;

/**
 * One account's transactions. They are signed and offered in turn without waiting for blocks, so many share a block,
 * and each is then followed until a block holds it.
 */
export class SignerQueue {
  readonly #ports: QueuePorts;
  readonly #onIdle: () => void;
  #account: { accountNumber: bigint; sequence: bigint } | undefined;
  #flights: Flight[] = [];
  #tail: Promise<unknown> = Promise.resolve();
  #turns = 0;
  #isFollowing = false;

  constructor(ports: QueuePorts, onIdle: () => void) {
    this.#ports = ports;
    this.#onIdle = onIdle;
  }

  async submit(request: SendRequest & { timeoutMs: number }): Promise<PendingTx> {
    const flight = await this.#inTurn(() => this.#launch(request));
    return {
      get hash() {
        return flight.signed.hash;
      },
      wait: () => flight.receipt,
    };
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    this.#turns++;
    const result = this.#tail.then(work).finally(() => {
      if (--this.#turns === 0 && !this.#isFollowing) this.#onIdle();
    });
    this.#tail = result.catch(() => {});
    return result;
  }

  async #launch(given: SendRequest & { timeoutMs: number }): Promise<Flight> {
    const { transport, registry, heights } = this.#ports;
    heights.requireOpen();
    const request = await withTimeout(transport, given);
    const { signer, signMode, unordered } = request;
    const chainId = await this.#ports.chainId();
    this.#account ??= { ...(await requireAccount(transport, signer.address)) };
    const account = this.#account;
    const sign = async (tx: Tx, sequence: bigint): Promise<SignedTx> => {
      const bytes = encodeTx(await signTx(tx, signer, { ...account, chainId, sequence, signMode, registry }));
      return { bytes, hash: txHash(bytes), sequence: unordered ? undefined : sequence };
    };

    for (let attempt = 1; ; attempt++) {
      try {
        const unsigned = await prepareTx(transport, request, signer, account.sequence);
        const signed = await sign(unsigned, account.sequence);
        const outcome = await transport.broadcast(signed.bytes).catch((cause) => {
          throw new TxUnconfirmedError(signed.hash, messageOf(cause), { cause });
        });
        if (outcome.code !== 0) throw new TxError(signed.hash, outcome);
        if (!unordered) account.sequence++;
        const flight = new Flight(signed, unsigned, sign, Date.now() + request.timeoutMs);
        this.#flights.push(flight);
        if (!this.#isFollowing) void this.#follow();
        return flight;
      } catch (error) {
        // The very same bytes in the mempool are another sender's, and they have taken this sequence.
        const isTwin = !unordered && isTxError(error) && isKind(error, sdkErrors.txInMempool);
        const expected = isTwin ? account.sequence + 1n : expectedSequence(error);
        if (expected === undefined || attempt === MAX_ATTEMPTS) throw error;
        await this.#continueFrom(expected);
      }
    }
  }

  /** The node wants this sequence next, so it has lost ours from there on. They go out again, closing any gap. */
  async #continueFrom(expected: bigint): Promise<void> {
    const account = this.#account;
    if (!account) return;
    account.sequence = expected;
    for (const flight of this.#flights) {
      const { sequence } = flight.signed;
      if (flight.isOver || sequence === undefined || sequence < expected) continue;
      const signed =
        sequence === account.sequence ? flight.signed : await flight.sign(flight.unsigned, account.sequence);
      const outcome = await this.#ports.transport.broadcast(signed.bytes).catch((cause) => {
        // It may have arrived, so this is the version to look for.
        flight.signed = signed;
        throw cause;
      });
      // The mempool is changing under us, or has no room. The next round tries again.
      if (expectedSequence(outcome) !== undefined || isKind(outcome, sdkErrors.mempoolFull)) return;
      if (outcome.code === 0 || isKind(outcome, sdkErrors.txInMempool)) {
        flight.signed = signed;
        flight.markSent(undefined);
        account.sequence++;
      } else flight.fail(new TxError(signed.hash, outcome));
    }
  }

  async #follow(): Promise<void> {
    const { heights } = this.#ports;
    this.#isFollowing = true;
    const giveUp = (flight: Flight, reason: string, cause?: unknown): void =>
      flight.fail(new TxUnconfirmedError(flight.signed.hash, reason, { cause }));
    const round = async (height: bigint | undefined): Promise<true | undefined> => {
      const trouble = await this.#check(height).catch((error: unknown) => error);
      for (const flight of this.#flights) {
        if (Date.now() < flight.deadline) continue;
        giveUp(flight, trouble ? messageOf(trouble) : "no block has included it in time", trouble);
      }
      this.#flights = this.#flights.filter(({ isOver }) => !isOver);
      return this.#flights.length === 0 || undefined;
    };
    try {
      while (this.#flights.length > 0) await heights.until(round);
    } catch (cause) {
      for (const flight of this.#flights.splice(0)) giveUp(flight, messageOf(cause), cause);
    }
    this.#isFollowing = false;
    if (this.#turns === 0) this.#onIdle();
  }

  async #check(height: bigint | undefined): Promise<void> {
    const overdue: Flight[] = [];
    let waitingAt: bigint | undefined;
    for (const flight of [...this.#flights]) {
      const { sequence, hash } = flight.signed;
      // No block holds a later sequence before an earlier one, which saves asking.
      const isBehind =
        sequence !== undefined && waitingAt !== undefined && sequence > waitingAt && !flight.isOverdue(height);
      const receipt = isBehind ? undefined : await this.#ports.transport.getTx(hash);
      if (receipt) flight.land(receipt);
      else if (flight.isOverdue(height)) overdue.push(flight);
      if (!receipt) waitingAt ??= sequence;
    }
    if (overdue.length > 0) await this.#inTurn(() => this.#resend(overdue, height));
  }

  /** The same bytes cannot run twice, so offering them again is always safe. */
  async #resend(overdue: readonly Flight[], height: bigint | undefined): Promise<void> {
    const { transport } = this.#ports;
    for (const flight of overdue) {
      if (flight.isOver) continue;
      const { bytes, hash, sequence } = flight.signed;
      const outcome = await transport.broadcast(bytes);
      flight.markSent(height);
      if (outcome.code === 0 || isKind(outcome, sdkErrors.txInMempool) || isKind(outcome, sdkErrors.mempoolFull))
        continue;
      const expected = expectedSequence(outcome);
      if (expected !== undefined && sequence !== undefined && expected < sequence) return this.#continueFrom(expected);
      // A block that the index has yet to show may hold it, so one refusal proves nothing.
      if (++flight.refusals < 2) continue;
      flight.fail(
        expected === undefined
          ? new TxError(hash, outcome)
          : new TxUnconfirmedError(hash, "another transaction seems to have taken its sequence"),
      );
    }
  }
}
