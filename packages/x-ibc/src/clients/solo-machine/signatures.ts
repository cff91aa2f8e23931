import type { MessageInitShape } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { decode, encode, panic } from "@satchel-chain/core";
import {
  type SignatureDescriptor_Data,
  SignatureDescriptor_DataSchema,
} from "@satchel-chain/core/types/cosmos.tx.signing.v1beta1";
import { addressOfKey, isSignedBy, readBits, readPublicKey, type Signature } from "@satchel-chain/x-auth/rules";
import { wrongSoloSignature } from "../../errors.js";
import { type ConsensusState, SignBytesSchema } from "../../gen/ibc.lightclients.solomachine.v3.js";
import { present } from "../../rules/present.js";

export function hasKey(packed: Any | undefined): boolean {
  const key = packed && readPublicKey(packed);
  if (key && key.type !== "multisig") return key.bytes.length > 0;
  // pocketd writes a multisig out, as for its address, and panics on a member that has no such form.
  if (key) addressOfKey(key);
  return key !== undefined;
}

function signatureOf({ sum }: SignatureDescriptor_Data): Signature {
  if (!sum.case) throw panic("the signature is empty");
  if (sum.case === "single") return { mode: sum.value.mode, bytes: sum.value.signature };
  return { ...readBits(sum.value.bitarray), parts: sum.value.signatures.map(signatureOf) };
}

export const readSignature = (bytes: Uint8Array): Signature =>
  signatureOf(decode(SignatureDescriptor_DataSchema, bytes));

/** Throws unless the machine's key signed this, under its diversifier. */
export function requireSigned(
  { publicKey, diversifier }: ConsensusState,
  signature: Signature,
  content: Omit<MessageInitShape<typeof SignBytesSchema>, "$typeName" | "diversifier">,
): void {
  const key = present(readPublicKey(present(publicKey)));
  const signBytes = encode(SignBytesSchema, { ...content, diversifier });
  if (isSignedBy(key, signature, () => signBytes)) return;
  // The SDK's refusal of a multisig has no code.
  throw key.type === "multisig" && "parts" in signature
    ? new Error("the multisig did not sign this")
    : wrongSoloSignature();
}
