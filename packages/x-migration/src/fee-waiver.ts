import type { Transaction } from "@satchel-chain/core";
import { CLAIM_SCHEMAS } from "./morse-signature.js";

/** Whether a transaction is of the kind whose fee can be waived: only Morse claims, and one secp256k1 key that it states. */
export function isWaivableClaim({ authInfo, messages }: Pick<Transaction, "authInfo" | "messages">): boolean {
  const { signerInfos } = authInfo;
  return (
    messages.length > 0 &&
    messages.every(({ schema }) => Object.hasOwn(CLAIM_SCHEMAS, schema.typeName)) &&
    signerInfos.length === 1 &&
    signerInfos[0]?.publicKey?.typeUrl === "/cosmos.crypto.secp256k1.PubKey"
  );
}
