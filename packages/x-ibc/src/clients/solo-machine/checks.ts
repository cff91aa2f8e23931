import type { Any } from "@bufbuild/protobuf/wkt";
import { panic, sdkErrors, typeUrl, unpack } from "@satchel-chain/core";
import { equalBytes } from "@satchel-chain/crypto";
import { readPublicKey } from "@satchel-chain/x-auth/rules";
import { ModuleCredentialSchema } from "@satchel-chain/x-auth/types";
import {
  invalidClientHeader,
  invalidConsensusState,
  invalidMisbehaviour,
  invalidSignatureAndData,
} from "../../errors.js";
import {
  ClientStateSchema,
  type ConsensusState,
  ConsensusStateSchema,
  type Header,
  HeaderSchema,
  type Misbehaviour,
  type SignatureAndData,
} from "../../gen/ibc.lightclients.solomachine.v3.js";
import { isBlank } from "../../rules/text.js";
import { hasKey } from "./signatures.js";

const isOnlySpaces = (text: string): boolean => text !== "" && isBlank(text);

export function checkDecodable(packed: Any): void {
  const state = unpack(packed, ClientStateSchema);
  if (state && !state.consensusState) throw panic("the solo machine has no consensus state");
  const key =
    (state?.consensusState ?? unpack(packed, ConsensusStateSchema))?.publicKey ??
    unpack(packed, HeaderSchema)?.newPublicKey;
  if (key?.typeUrl && !readPublicKey(key) && key.typeUrl !== typeUrl(ModuleCredentialSchema))
    throw sdkErrors.txDecode(`${key.typeUrl} is not a public key`);
}

export function checkConsensusState({ timestamp, diversifier, publicKey }: ConsensusState): void {
  if (timestamp === 0n) throw invalidConsensusState("the timestamp is 0");
  if (isOnlySpaces(diversifier)) throw invalidConsensusState("the diversifier is only spaces");
  if (!hasKey(publicKey)) throw invalidConsensusState("the public key is missing");
}

export function checkHeader({ timestamp, newDiversifier, signature, newPublicKey }: Header): void {
  if (timestamp === 0n) throw invalidClientHeader("the timestamp is 0");
  if (isOnlySpaces(newDiversifier)) throw invalidClientHeader("the diversifier is only spaces");
  if (signature.length === 0) throw invalidClientHeader("the signature is missing");
  if (!hasKey(newPublicKey)) throw invalidClientHeader("the new public key is missing");
}

function checkSigned(signed: SignatureAndData | undefined): SignatureAndData {
  if (!signed) throw panic("misbehaviour needs two signatures");
  const { signature, data, path, timestamp } = signed;
  if ([signature, data, path].every(({ length }) => length > 0) && timestamp > 0n) return signed;
  throw invalidSignatureAndData("the signature, data, path and timestamp must all be given");
}

export function checkMisbehaviour({ sequence, signatureOne, signatureTwo }: Misbehaviour): void {
  if (sequence === 0n) throw invalidMisbehaviour("the sequence is 0");
  const [one, two] = [checkSigned(signatureOne), checkSigned(signatureTwo)];
  if (equalBytes(one.signature, two.signature) || (equalBytes(one.path, two.path) && equalBytes(one.data, two.data))) {
    throw invalidMisbehaviour("both signatures say the same");
  }
}
