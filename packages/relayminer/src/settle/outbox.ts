import {
  type Client,
  isQueryError,
  isTransportError,
  isTxError,
  type SendRequest,
  type Signer,
} from "@satchel-chain/client";
import { amountIn, amountOf, messageOf } from "@satchel-chain/core";
import { UPOKT } from "@satchel-chain/x-shared/rules";
import type { Tree } from "../store/tree.js";
import { bytesOf, inOrderOfNeed, type SizeLimit, takeBatch } from "./batching.js";
import { gasBound, type Quote, shareOf } from "./fees.js";
import { type PursePorts, toPayFor } from "./purse.js";
import type { Letter } from "./steps.js";

export interface OutboxPorts extends PursePorts {
  readonly client: Client;
  readonly signer: Signer;
  readonly sizeLimit: SizeLimit;
  /** Throws unless we still settle for this supplier. */
  requireLead(): Promise<void>;
  onUnreachable(): void;
  onSent(letter: Letter, hash: string): void;
  onFee(tree: Tree, upokt: bigint): void;
}

const isTooLarge = (error: unknown): boolean => /too large/i.test(messageOf(error));
const isRefusedGrant = (error: unknown): boolean => /pay fees for/.test(messageOf(error));

async function quoteFor(batch: readonly Letter[], ports: OutboxPorts): Promise<Quote & { request: SendRequest }> {
  const { client, signer, view, policy, sizeLimit } = ports;
  const { window } = batch[0] as Letter;
  const messages = batch.map(({ message }) => message);
  const gasPrices = policy.fixed ? undefined : (policy.gasPrices ?? (await view.minimumGasPrices()));
  const content = {
    signer,
    messages,
    gasPrices,
    fee: policy.fixed,
    feeGranter: policy.granter,
    timeoutHeight: window.close,
  };
  const blind = messages.reduce((sum, { value }) => sum + gasBound(value.length), 0n);
  // Nothing can be simulated for a window of one block. A large proof fits a broadcast, as base64, but not a simulation.
  const isBlind = view.height < window.open || bytesOf(batch) > sizeLimit.bytes;
  const needed = isBlind ? blind : await client.estimateGas(content);
  const gas = policy.minGas && policy.minGas > needed ? policy.minGas : needed;
  // The client may have a price of its own.
  const fee = (await client.prepare({ ...content, gas })).authInfo?.fee?.amount ?? [];
  return { gas, upokt: amountIn(fee, UPOKT), messages: batch.length, request: { ...content, gas, fee } };
}

async function send(
  batch: readonly Letter[],
  quote: Quote & { request: SendRequest },
  ports: OutboxPorts,
): Promise<void> {
  const { client, policy, view } = ports;
  const share = shareOf(quote);
  const proofFee = batch[0]?.kind === "proof" ? amountOf((await view.proofParams()).proofSubmissionFee) : 0n;
  await ports.requireLead();
  const sent = await client.submit(quote.request);
  const pending = { upokt: (policy.granter ? 0n : share) + proofFee };
  for (const letter of batch) {
    letter.tree.pending = pending;
    if (letter.replaces) letter.tree.mayReplaceClaim = false;
    ports.onSent(letter, sent.hash);
  }
  const end = (includedAt: bigint | undefined, error?: unknown): void => {
    let unshared = includedAt === undefined ? 0n : quote.upokt;
    for (const { tree } of batch) {
      const part = share < unshared ? share : unshared;
      unshared -= part;
      ports.onFee(tree, part);
      // Otherwise the chain has shown the message already, or the session has ended.
      if (tree.pending !== pending) continue;
      tree.pending = undefined;
      if (error) ports.onWait(tree, messageOf(error));
      else tree.includedAt = includedAt ?? 0n;
    }
  };
  sent.wait().then(
    ({ height }) => end(height),
    (error) => end(isTxError(error) ? error.receipt?.height : undefined, error),
  );
}

/** An allowance can run out between a claim and its proof, and the stake is worth more than the operator's gas. */
const withoutGranter = (ports: OutboxPorts, refusal: unknown): OutboxPorts => ({
  ...ports,
  policy: { ...ports.policy, granter: undefined },
  onWait: (tree, reason) => ports.onWait(tree, `${messageOf(refusal)}; and without the fee granter: ${reason}`),
});

/** Resolves once the mempool has each message, or it must wait. The client offers a dropped transaction again. */
export async function post(letters: readonly Letter[], ports: OutboxPorts): Promise<void> {
  const { sizeLimit } = ports;

  async function submitInParts(queue: Letter[]): Promise<void> {
    while (queue.length > 0) await submit(takeBatch(queue, sizeLimit.bytes));
  }

  async function submit(given: readonly Letter[]): Promise<void> {
    let batch = given;
    try {
      // Fewer messages share a transaction's own gas, so a batch that has shrunk is priced again.
      while (batch.length > 0) {
        const quote = await quoteFor(batch, ports);
        const kept = await toPayFor(batch, quote, ports);
        if (kept.length === batch.length) return await send(batch, quote, ports);
        batch = kept;
      }
    } catch (error) {
      const [bytes, limit] = [bytesOf(batch), sizeLimit.bytes];
      // A server that stops reading a long request may hang up before its answer can be read.
      const isUnanswered = isTransportError(error) || isTransportError((error as Error).cause);
      const maybeTooLarge = (isTooLarge(error) || isUnanswered) && sizeLimit.onFailure(bytes);
      if (maybeTooLarge && isTooLarge(error) && bytes <= limit) return submitInParts([...batch]);
      if (isUnanswered) ports.onUnreachable();
      const isRefused = isQueryError(error) || isTxError(error);
      // Halving would send each proof of a batch alone, which takes long enough to miss a window.
      const mayBeAllowance = batch.length === 1 || isRefusedGrant(error);
      if (isRefused && mayBeAllowance && batch[0]?.kind === "proof" && ports.policy.granter) {
        return post(batch, withoutGranter(ports, error));
      }
      if (batch.length === 1 || !(isRefused || isTooLarge(error))) {
        for (const { tree } of batch) ports.onWait(tree, messageOf(error));
        return;
      }
      // One bad message fails a whole transaction, so halve it until that one is alone.
      const half = batch.length >> 1;
      await submit(batch.slice(0, half));
      await submit(batch.slice(half));
    }
  }

  await submitInParts(inOrderOfNeed(letters));
}
