import type { Any } from "@bufbuild/protobuf/wkt";
import { coin, directSignBytes, encode, pack } from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { SignMode } from "@satchel-chain/core/types/cosmos.tx.signing.v1beta1";
import { AuthInfoSchema, TxBodySchema, TxRawSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { encodeBech32, secp256k1, sha256, utf8ToBytes } from "@satchel-chain/crypto";

export const CHAIN_ID = "pocket-bench";
const FEE = [coin(10n, "upokt")];
const DIRECT = { sum: { case: "single", value: { mode: SignMode.DIRECT } } } as const;

/** Every key, hash and choice of a workload follows from its seed and a label. */
export class Seed {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  bytes(label: string): Uint8Array {
    return sha256(utf8ToBytes(`${this.#text}/${label}`));
  }

  /** From 0 up to, but not including, `limit`. */
  below(limit: number, label: string): number {
    return Buffer.from(this.bytes(label)).readUInt32BE() % limit;
  }

  /** An address that only receives, and so needs no key. */
  address(label: string): string {
    return encodeBech32("pokt", this.bytes(label).slice(0, 20));
  }
}

/** An account of the genesis, which counts its own transactions. */
export class Account {
  readonly privateKey: Uint8Array;
  readonly publicKey: Uint8Array;
  readonly address: string;
  readonly number: bigint;
  #sequence = 0n;

  constructor(seed: Seed, number: number) {
    this.privateKey = seed.bytes(`key ${number}`);
    this.publicKey = secp256k1.publicKey(this.privateKey);
    this.address = encodeBech32("pokt", secp256k1.address(this.publicKey));
    this.number = BigInt(number);
  }

  sign(messages: Any | Any[], gasLimit = 10_000_000n): Uint8Array {
    const publicKey = pack(PubKeySchema, { key: this.publicKey });
    const signerInfos = [{ publicKey, modeInfo: DIRECT, sequence: this.#sequence++ }];
    const bodyBytes = encode(TxBodySchema, { messages: [messages].flat() });
    const authInfoBytes = encode(AuthInfoSchema, { signerInfos, fee: { amount: FEE, gasLimit } });
    const signed = directSignBytes({ bodyBytes, authInfoBytes, chainId: CHAIN_ID, accountNumber: this.number });
    return encode(TxRawSchema, { bodyBytes, authInfoBytes, signatures: [secp256k1.sign(signed, this.privateKey)] });
  }
}

export const makeAccounts = (seed: Seed, count: number): Account[] =>
  Array.from({ length: count }, (_, number) => new Account(seed, number));
