import type { Any } from "@bufbuild/protobuf/wkt";
import type { Context, Transaction } from "@satchel-chain/core";
import { bytesToBinary } from "@satchel-chain/crypto";
import type { AntePorts, SignatureCheck } from "../ports.js";
import { readPublicKey } from "../public-keys.js";
import { signBytesFor } from "./sign-bytes.js";
import { signatureAt, signerAt } from "./signatures.js";

/** Fewer are verified in less time than it takes to wake a thread. */
const MIN_TRANSACTIONS = 8;

/** Names all that a signature's check depends on, beside its transaction. */
export function noteFor({ block: { chainId } }: Context, index: number, accountNumber: bigint, key: Any): string {
  return `signature ${index} ${accountNumber} ${key.typeUrl} ${chainId.length} ${chainId}${bytesToBinary(key.value)}`;
}

interface Begun {
  readonly note: string;
  foundValid(): boolean;
}

/** Checks of a transaction's first signature that began before its turn, by the state as it stood then. */
export class Prechecks {
  readonly #ports: Pick<AntePorts, "auth" | "prechecker">;
  readonly #begun = new WeakMap<Transaction, Begun>();

  constructor(ports: Pick<AntePorts, "auth" | "prechecker">) {
    this.#ports = ports;
  }

  begin(ctx: Context, txs: readonly Transaction[]): void {
    const { prechecker } = this.#ports;
    if (!prechecker || txs.length < MIN_TRANSACTIONS) return;
    const planned = txs.map((tx) => this.#plan(ctx, tx)).filter((each) => each !== undefined);
    const foundValid = prechecker(planned.map(({ check }) => check));
    for (const [i, { tx, note }] of planned.entries()) this.#begun.set(tx, { note, foundValid: () => foundValid(i) });
  }

  /** False too if the check has not ended, or was of something else. */
  passed(tx: Transaction, note: string): boolean {
    const begun = this.#begun.get(tx);
    return begun?.note === note && begun.foundValid();
  }

  #plan(ctx: Context, tx: Transaction): { tx: Transaction; note: string; check: SignatureCheck } | undefined {
    try {
      const [info] = tx.authInfo.signerInfos;
      const account = this.#ports.auth.getAccount(ctx, signerAt(tx, 0));
      const pubKey = account?.pubKey ?? info?.publicKey;
      if (!info || !account || !pubKey) return undefined;
      const [key, signature] = [readPublicKey(pubKey), signatureAt(tx, 0)];
      if (key?.type !== "secp256k1" || "parts" in signature) return undefined;
      const { $typeName, address, accountNumber } = account;
      const signer = { $typeName, address, pubKey, accountNumber, sequence: info.sequence };
      const message = signBytesFor(ctx, tx, signer, signature.mode);
      const check = { signature: signature.bytes, message, publicKey: key.bytes };
      return { tx, note: noteFor(ctx, 0, accountNumber, pubKey), check };
    } catch {
      return undefined; // Its own turn will name the fault.
    }
  }
}
