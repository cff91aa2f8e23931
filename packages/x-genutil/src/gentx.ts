import { type ChainBasics, encode, fromJson, typeUrl } from "@satchel-chain/core";
import { AuthInfoSchema, TxBodySchema, TxRawSchema, TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { bytesToUtf8 } from "@satchel-chain/crypto";
import { MsgCreateValidatorSchema } from "@satchel-chain/x-staking/types";

/** Turns a gentx, which is JSON in UTF-8, into the bytes that were signed. Throws unless it only creates a validator. */
export function encodeGentx(json: Uint8Array, chain: ChainBasics): Uint8Array {
  const { body, authInfo, signatures } = fromJson(TxSchema, JSON.parse(bytesToUtf8(json)), chain);
  const types = body?.messages.map((message) => message.typeUrl) ?? [];
  if (!body || types.length !== 1 || types[0] !== typeUrl(MsgCreateValidatorSchema)) {
    throw new Error(`a gentx holds one MsgCreateValidator, but this holds ${types.join(", ") || "no message"}`);
  }
  const authInfoBytes = encode(AuthInfoSchema, authInfo ?? {});
  return encode(TxRawSchema, { bodyBytes: encode(TxBodySchema, body), authInfoBytes, signatures });
}
