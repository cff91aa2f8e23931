// Wallets that follow CosmJS's interface, such as Keplr. Only their shape is used, so CosmJS is no dependency.
import { make, pack } from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { AuthInfoSchema, FeeSchema, type Tx, TxBodySchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { fromBase64 } from "@satchel-chain/crypto";
import type { Signer, SignMode } from "./signer.js";
import { partsOf, type SignerData, signBytesOf, withParts } from "./tx/build.js";

interface DirectDocument {
  bodyBytes: Uint8Array;
  authInfoBytes: Uint8Array;
  chainId: string;
  accountNumber: bigint;
}

interface AminoDocument {
  readonly chain_id: string;
  readonly account_number: string;
  readonly sequence: string;
  readonly fee: {
    readonly amount: readonly { readonly denom: string; readonly amount: string }[];
    readonly gas: string;
    readonly granter?: string;
    readonly payer?: string;
  };
  readonly msgs: readonly { readonly type: string; readonly value: unknown }[];
  readonly memo: string;
  readonly timeout_height?: string;
}

interface Signed<Document> {
  readonly signed: Document;
  readonly signature: { readonly signature: string };
}

/** CosmJS's `OfflineDirectSigner` or `OfflineAminoSigner`. */
export interface OfflineSigner {
  getAccounts(): Promise<readonly { readonly address: string; readonly algo: string; readonly pubkey: Uint8Array }[]>;
  signDirect?(address: string, document: DirectDocument): Promise<Signed<DirectDocument>>;
  signAmino?(address: string, document: AminoDocument): Promise<Signed<AminoDocument>>;
}

function withAminoEdits(tx: Tx, { fee, memo, timeout_height = "0" }: AminoDocument): Tx {
  const { amount, gas, granter, payer } = fee;
  const edited = make(FeeSchema, { amount: [...amount], gasLimit: BigInt(gas), granter, payer });
  return {
    ...tx,
    body: { ...make(TxBodySchema, tx.body), memo, timeoutHeight: BigInt(timeout_height) },
    authInfo: { ...make(AuthInfoSchema, tx.authInfo), fee: edited },
  };
}

/**
 * A signer that asks a wallet. If its user edits the fee or the memo, the transaction is sent as they signed it.
 * By default it is the wallet's first account, and signs in direct mode if the wallet can.
 *
 * @example await client.send({ signer: await fromOfflineSigner(keplr.getOfflineSigner("pocket")), messages })
 */
export async function fromOfflineSigner(
  wallet: OfflineSigner,
  options: { readonly address?: string; readonly signMode?: SignMode } = {},
): Promise<Signer> {
  const account = (await wallet.getAccounts()).find(({ address }) => address === (options.address ?? address));
  if (!account) throw new Error(`the wallet has no account ${options.address ?? "at all"}`);
  const { address, algo, pubkey } = account;
  if (algo !== "secp256k1") throw new Error(`the wallet's key is of the kind ${algo}, and only secp256k1 is supported`);

  async function ask(tx: Tx, data: SignerData): Promise<{ tx: Tx; signature: string }> {
    if (data.signMode === "direct" && wallet.signDirect) {
      const { chainId, accountNumber } = data;
      const { signed, signature } = await wallet.signDirect(address, { ...partsOf(tx), chainId, accountNumber });
      return { tx: withParts(tx, signed), signature: signature.signature };
    }
    if (data.signMode === "amino-json" && wallet.signAmino) {
      const document: AminoDocument = JSON.parse(new TextDecoder().decode(signBytesOf(tx, data)));
      const { signed, signature } = await wallet.signAmino(address, document);
      return { tx: withAminoEdits(tx, signed), signature: signature.signature };
    }
    throw new Error(`the wallet cannot sign in the mode ${data.signMode}`);
  }

  return {
    address,
    publicKey: pack(PubKeySchema, { key: pubkey }),
    signMode: options.signMode ?? (wallet.signDirect ? "direct" : "amino-json"),
    sign() {
      throw new Error("a wallet signs whole transactions only: use `signTx` or a client's `send`");
    },
    async signDocument(tx, data) {
      const signed = await ask(tx, data);
      return { tx: signed.tx, signature: fromBase64(signed.signature) };
    },
  };
}
