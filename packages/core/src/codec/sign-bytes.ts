import type { JsonObject } from "@bufbuild/protobuf";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import { utf8ToBytes } from "@satchel-chain/crypto";
import { type AuthInfo, SignDocSchema, type TxBody } from "../gen/cosmos/tx/v1beta1/types_pb.js";
import { CoinSchema } from "../gen/cosmos.base.v1beta1.js";
import { aminoValue } from "./amino.js";
import { encode } from "./encode.js";
import { planOf } from "./plan.js";
import type { TypeRegistry } from "./registry.js";
import { stringifyJson } from "./stringify.js";
import { formatTimestamp } from "./time-text.js";

interface Signer {
  chainId: string;
  accountNumber: bigint;
}

/** What a signer signs in SIGN_MODE_DIRECT. */
export function directSignBytes(doc: Signer & { bodyBytes: Uint8Array; authInfoBytes: Uint8Array }): Uint8Array {
  return encode(SignDocSchema, doc);
}

/**
 * What a signer signs in SIGN_MODE_LEGACY_AMINO_JSON. These bytes cover only known fields, so a verifier must
 * also refuse a body that fails to decode with `unknown: "reject"`.
 */
export function aminoSignBytes(
  doc: Signer & { body: TxBody; authInfo: AuthInfo; sequence: bigint; registry: TypeRegistry },
): Uint8Array {
  const { body, registry } = doc;
  const { fee } = doc.authInfo;
  if (body.extensionOptions.length + body.nonCriticalExtensionOptions.length > 0) {
    throw new Error("amino JSON cannot hold extension options: sign in direct mode");
  }
  if (fee === undefined) throw new Error("a transaction signed as amino JSON needs a fee");
  const messages = body.messages.map((any) => aminoValue(planOf(AnySchema), any, registry, 1));
  // The keys are written in sorted order.
  const json: JsonObject = {
    account_number: String(doc.accountNumber),
    chain_id: doc.chainId,
    fee: {
      amount: fee.amount.map((coin) => aminoValue(planOf(CoinSchema), coin, registry, 1)),
      gas: String(fee.gasLimit),
      ...(fee.granter !== "" && { granter: fee.granter }),
      ...(fee.payer !== "" && { payer: fee.payer }),
    },
    memo: body.memo,
    msgs: messages.length > 0 ? messages : null,
    sequence: String(doc.sequence),
    ...(body.timeoutHeight !== 0n && { timeout_height: String(body.timeoutHeight) }),
    ...(body.timeoutTimestamp && { timeout_timestamp: formatTimestamp(body.timeoutTimestamp, 1) }),
    ...(body.unordered && { unordered: true }),
  };
  return utf8ToBytes(stringifyJson(json));
}
