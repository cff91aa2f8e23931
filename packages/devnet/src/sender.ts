import type { Any } from "@bufbuild/protobuf/wkt";
import {
  buildTx,
  encodeTx,
  type Signer,
  signTx,
  TxError,
  type TxReceipt,
  TxUnconfirmedError,
  txHash,
} from "@satchel-chain/client";
import type { AuthKeeper } from "@satchel-chain/x-auth";
import type { Miner } from "./miner.js";
import type { DevNode } from "./node.js";

/** Puts transactions into the mempool, and mines until they are in a block. */
export interface Sender {
  /** Each gives the hash, once the mempool has the transaction. */
  offerControl(messages: readonly Any[]): Promise<string>;
  offerSigned(signer: Signer, messages: readonly Any[]): Promise<string>;
  /** Throws a `TxError` if it failed. */
  confirm(offered: Promise<string>): Promise<TxReceipt>;
}

const AMPLE_GAS = 1_000_000_000n;
/** Where a block's gas is limited, this many of the devnet's transactions still fit in one. */
const TXS_PER_LIMITED_BLOCK = 10n;

export function createSender(node: DevNode, miner: Miner): Sender {
  const { app, engine, transport } = node;
  const nextSequences = new Map<string, bigint>();
  let signing: Promise<unknown> = Promise.resolve();
  let nonce = 0;
  let pool: { height: bigint; hashes: Promise<Set<string>> } | undefined;

  function gas(): bigint {
    const ctx = app.context();
    const limit = ctx.chain.consensusParams(ctx).block?.maxGas ?? 0n;
    return limit > 0n ? limit / TXS_PER_LIMITED_BLOCK : AMPLE_GAS;
  }

  async function offer(tx: Uint8Array): Promise<string> {
    const outcome = await transport.broadcast(tx);
    if (outcome.code !== 0) throw new TxError(txHash(tx), outcome);
    pool = undefined;
    return txHash(tx);
  }

  async function signAndOffer(signer: Signer, messages: readonly Any[]): Promise<string> {
    const { auth } = app.keepers as { auth?: AuthKeeper };
    const account = auth?.getAccount(app.context(), signer.address);
    if (!account) throw new Error(`the account ${signer.address} is not on the chain yet: fund it first`);
    const unsigned = buildTx({ messages, gas: gas() });
    const offerAt = async (sequence: bigint): Promise<string> => {
      const data = { chainId: node.genesis.chainId, accountNumber: account.accountNumber, sequence };
      const hash = await offer(encodeTx(await signTx(unsigned, signer, { ...data, ...app.description })));
      nextSequences.set(signer.address, sequence + 1n);
      return hash;
    };
    // The guess is wrong after a revert, a dropped transaction or another client's, and then the chain says what is right.
    const guess = nextSequences.get(signer.address) ?? 0n;
    return offerAt(guess > account.sequence ? guess : account.sequence).catch((error: TxError) => {
      const expected = /sequence mismatch, expected (\d+)/.exec(error.log)?.[1];
      if (expected === undefined) throw error;
      return offerAt(BigInt(expected));
    });
  }

  async function isWaiting(hash: string): Promise<boolean> {
    if (pool?.height !== engine.height) {
      const listed = engine.unconfirmed(Number.POSITIVE_INFINITY);
      pool = { height: engine.height, hashes: listed.then(({ txs }) => new Set(txs.map(txHash))) };
    }
    return (await pool.hashes).has(hash);
  }

  return {
    offerControl(messages) {
      // Controls have no sequence, so the memo tells two equal ones apart.
      const tx = encodeTx(buildTx({ messages, gas: gas(), memo: `${engine.height}.${nonce++}` }));
      return node.vouchFor(tx, () => offer(tx));
    },
    offerSigned(signer, messages) {
      const offered = signing.then(() => signAndOffer(signer, messages));
      signing = offered.catch(() => {});
      return offered;
    },
    async confirm(offered) {
      const hash = await offered;
      for (;;) {
        await miner.nextBlock();
        const mayCome = await isWaiting(hash);
        const receipt = await transport.getTx(hash);
        if (receipt?.code === 0) return receipt;
        if (receipt) throw new TxError(hash, receipt, receipt);
        if (!mayCome) throw new TxUnconfirmedError(hash, "it was dropped from the mempool");
      }
    },
  };
}
