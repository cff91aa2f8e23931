import { type Client, isQueryError, isTxError, type SendRequest, type Signer } from "@satchel-chain/client";
import type { Tree } from "../store/tree.js";
import type { Window } from "./windows.js";

export interface Letter {
  readonly tree: Tree;
  readonly window: Window;
  readonly message: SendRequest["messages"][number];
}

export interface OutboxPorts {
  readonly client: Client;
  gasPrices(): Promise<string | undefined>;
  onSent(letters: readonly Letter[], hash: string): void;
  onFailure(tree: Tree, error: unknown): void;
}

const MAX_MESSAGES = 50;
/** Half of a mempool's usual limit for a transaction. */
const MAX_BYTES = 512 << 10;
/** For a window of one block, in which nothing can be simulated. */
const BLIND_GAS = { message: 1_000_000n, byte: 100n };

/** A batch shares one window, so that a late message cannot take others down with it. */
function batchesOf(letters: readonly Letter[]): Letter[][] {
  const batches: Letter[][] = [];
  let bytes = 0;
  for (const letter of letters.toSorted((a, b) => Number(a.window.close - b.window.close))) {
    const batch = batches.at(-1);
    const size = letter.message.value.length;
    bytes += size;
    if (batch?.[0]?.window.close === letter.window.close && batch.length < MAX_MESSAGES && bytes <= MAX_BYTES) {
      batch.push(letter);
    } else {
      batches.push([letter]);
      bytes = size;
    }
  }
  return batches;
}

/** Resolves once the mempool has each message or has refused it. The client offers a dropped transaction again. */
export async function post(
  letters: readonly Letter[],
  signer: Signer,
  height: bigint,
  ports: OutboxPorts,
): Promise<void> {
  const { client } = ports;

  async function submit(batch: readonly Letter[]): Promise<void> {
    const window = batch[0]?.window;
    if (!window) return;
    const messages = batch.map(({ message }) => message);
    const blind = messages.reduce(
      (sum, { value }) => sum + BLIND_GAS.message + BLIND_GAS.byte * BigInt(value.length),
      0n,
    );
    const gas = height < window.open ? blind : "auto";
    const fail = (error: unknown): void => {
      for (const { tree } of batch) ports.onFailure(tree, error);
    };
    const setPending = (isPending: boolean): void => {
      for (const { tree } of batch) tree.isPending = isPending;
    };
    try {
      const gasPrices = await ports.gasPrices();
      const pending = await client.submit({ signer, messages, gas, gasPrices, timeoutHeight: window.close });
      setPending(true);
      ports.onSent(batch, pending.hash);
      void pending
        .wait()
        .catch(fail)
        .finally(() => setPending(false));
    } catch (error) {
      if (batch.length === 1 || !(isQueryError(error) || isTxError(error))) return fail(error);
      // One bad message fails a whole transaction, so halve it until that one is alone.
      const half = batch.length >> 1;
      await submit(batch.slice(0, half));
      await submit(batch.slice(half));
    }
  }

  for (const batch of batchesOf(letters)) await submit(batch);
}
