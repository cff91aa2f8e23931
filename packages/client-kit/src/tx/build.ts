// Building and signing. Nothing here needs a node.
import type { DescMessage, MessageInitShape } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import {
  aminoSignBytes,
  type Coins,
  coinsOf,
  type DecCoin,
  dec,
  decode,
  directSignBytes,
  encode,
  make,
  pack,
  parseCoins,
  parseDecCoins,
  type TypeRegistry,
  toTimestamp,
} from "@satchel-chain/core";
import { SignMode as WireMode } from "@satchel-chain/core/types/cosmos.tx.signing.v1beta1";
import {
  AuthInfoSchema,
  type ModeInfo,
  ModeInfoSchema,
  SignerInfoSchema,
  type Tx,
  TxBodySchema,
  type TxRaw,
  TxRawSchema,
  TxSchema,
} from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { equalBytes, sha256, toHex } from "@satchel-chain/crypto";
import type { Signer, SignMode } from "../signer.js";

export interface TxContent {
  /** Made with `message`. */
  readonly messages: readonly Any[];
  readonly memo?: string | undefined;
  /** The whole fee, such as "200upokt". It beats `gasPrices`. */
  readonly fee?: string | Coins | undefined;
  /** Such as "0.001upokt". The fee is the gas limit times each price, rounded up. */
  readonly gasPrices?: string | readonly DecCoin[] | undefined;
  readonly feeGranter?: string | undefined;
  readonly feePayer?: string | undefined;
  readonly timeoutHeight?: bigint | undefined;
  /** Nanoseconds since 1970. */
  readonly timeoutTimestamp?: bigint | undefined;
  /** It takes no sequence, and its `timeoutTimestamp` keeps it from running twice. */
  readonly unordered?: boolean | undefined;
}

/** What a signature covers beside the transaction. */
export interface SignerData {
  readonly chainId: string;
  readonly accountNumber: bigint;
  readonly sequence: bigint;
  readonly signMode?: SignMode | undefined;
  /** Amino JSON needs the messages' schemas: see `@satchel-chain/client/registry`. */
  readonly registry?: TypeRegistry | undefined;
}

/** @example message(MsgSendSchema, { fromAddress, toAddress, amount: [coin(5n, "upokt")] }) */
export const message: <Desc extends DescMessage>(schema: Desc, init: MessageInitShape<Desc>) => Any = pack;

export type TxParts = Pick<TxRaw, "bodyBytes" | "authInfoBytes">;

/** Protobuf has many encodings of one message, and a direct signature covers only that which its signer saw. */
type TxAsSigned = Tx & { readonly signedParts?: TxParts };

export const partsOf = ({ body, authInfo }: Tx): TxParts => ({
  bodyBytes: encode(TxBodySchema, body ?? {}),
  authInfoBytes: encode(AuthInfoSchema, authInfo ?? {}),
});

/** The transaction with the body and the auth info of these bytes, which `encodeTx` gives back as they are. */
export const withParts = (tx: Tx, { bodyBytes, authInfoBytes }: TxParts): TxAsSigned => ({
  ...tx,
  body: decode(TxBodySchema, bodyBytes),
  authInfo: decode(AuthInfoSchema, authInfoBytes),
  signedParts: { bodyBytes, authInfoBytes },
});

export function encodeTx(tx: Tx): Uint8Array {
  const usual = encode(TxSchema, tx);
  const { signedParts, signatures } = tx as TxAsSigned;
  const isUnchanged = signedParts && equalBytes(usual, encode(TxSchema, withParts(tx, signedParts)));
  return isUnchanged ? encode(TxRawSchema, { ...signedParts, signatures }) : usual;
}

/** Upper-case hex. */
export const txHash = (bytes: Uint8Array): string => toHex(sha256(bytes)).toUpperCase();

export function feeFor(gas: bigint, gasPrices: string | readonly DecCoin[]): Coins {
  const prices = typeof gasPrices === "string" ? parseDecCoins(gasPrices) : gasPrices;
  return prices.flatMap(({ amount, denom }) => coinsOf(dec.ceil(dec.mulInt(dec.fromField(amount), gas)), denom));
}

/** An unsigned transaction. */
export function buildTx(content: TxContent & { readonly gas: bigint }): Tx {
  const { messages, memo, gas, fee, gasPrices = [], timeoutHeight, timeoutTimestamp, unordered } = content;
  if (messages.length === 0) throw new Error("a transaction needs at least one message");
  if (unordered && timeoutTimestamp === undefined) throw new Error("an unordered transaction needs a timeoutTimestamp");
  const amount = typeof fee === "string" ? parseCoins(fee) : (fee ?? feeFor(gas, gasPrices));
  return make(TxSchema, {
    body: {
      messages: [...messages],
      memo,
      timeoutHeight,
      unordered,
      timeoutTimestamp: timeoutTimestamp === undefined ? undefined : toTimestamp(timeoutTimestamp),
    },
    authInfo: { fee: { amount: [...amount], gasLimit: gas, granter: content.feeGranter, payer: content.feePayer } },
  });
}

export function singleMode(signMode: SignMode): ModeInfo {
  const mode = signMode === "direct" ? WireMode.DIRECT : WireMode.LEGACY_AMINO_JSON;
  return make(ModeInfoSchema, { sum: { case: "single", value: { mode } } });
}

const sequenceIn = (tx: Tx, sequence: bigint): bigint => (tx.body?.unordered ? 0n : sequence);

/** The transaction with one more signer. */
export function withSignature(
  tx: Tx,
  info: { publicKey: Any | undefined; modeInfo: ModeInfo; sequence: bigint },
  signature: Uint8Array,
): Tx {
  const authInfo = make(AuthInfoSchema, tx.authInfo);
  const added = make(SignerInfoSchema, { ...info, sequence: sequenceIn(tx, info.sequence) });
  return {
    ...tx,
    authInfo: { ...authInfo, signerInfos: [...authInfo.signerInfos, added] },
    signatures: [...tx.signatures, signature],
  };
}

/** In direct mode they cover the signer infos, so those must all be in place. */
export function signBytesOf(tx: Tx, data: SignerData): Uint8Array {
  const { chainId, accountNumber, registry } = data;
  const body = make(TxBodySchema, tx.body);
  const authInfo = make(AuthInfoSchema, tx.authInfo);
  if (data.signMode !== "amino-json") return directSignBytes({ chainId, accountNumber, ...partsOf(tx) });
  if (!registry)
    throw new Error('signing as amino JSON needs a registry, such as that of "@satchel-chain/client/registry"');
  return aminoSignBytes({ chainId, accountNumber, sequence: sequenceIn(tx, data.sequence), body, authInfo, registry });
}

/** Adds a signer and its signature. Several signers sign in turn, in the order of their messages, and as amino JSON. */
export async function signTx(tx: Tx, signer: Signer, data: SignerData): Promise<Tx> {
  const signMode = data.signMode ?? signer.signMode ?? "direct";
  const isDirect = ({ sum }: ModeInfo): boolean => sum.case === "single" && sum.value.mode === WireMode.DIRECT;
  if (tx.authInfo?.signerInfos.some(({ modeInfo }) => modeInfo && isDirect(modeInfo))) {
    throw new Error("another signer would void the direct signature on this transaction: sign it as amino JSON");
  }
  const info = { publicKey: signer.publicKey, modeInfo: singleMode(signMode), sequence: data.sequence };
  const listed = withSignature(tx, info, new Uint8Array());
  const signed = signer.signDocument
    ? await signer.signDocument(listed, { ...data, signMode })
    : { tx: listed, signature: await signer.sign(signBytesOf(listed, { ...data, signMode })) };
  return { ...signed.tx, signatures: [...tx.signatures, signed.signature] };
}
