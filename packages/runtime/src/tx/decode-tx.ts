import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import {
  type AnteStep,
  type ChainBasics,
  decode,
  isChainError,
  messageOf,
  sdkErrors,
  type Transaction,
} from "@satchel-chain/core";
import { AuthInfoSchema, TxBodySchema, TxRawSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import type { MessageRouter } from "../chain/message-router.js";

const varintLength = (value: number): number => (value < 0x80 ? 1 : 1 + varintLength(value >>> 7));

/** Cosmos ADR-027: nobody signs the envelope, so it must have only one spelling, or anyone could change a hash. */
function requireCanonicalEnvelope(bytes: Uint8Array): void {
  const reader = new BinaryReader(bytes);
  let previous = 0;
  while (reader.pos < reader.len) {
    const [field, wireType] = reader.tag();
    if (wireType !== WireType.LengthDelimited) throw new Error(`field ${field} has the wrong wire type`);
    if (field < previous) throw new Error(`field ${field} comes after field ${previous}`);
    previous = field;
    const start = reader.pos;
    const length = reader.uint32();
    if (reader.pos - start !== varintLength(length)) throw new Error(`the length of field ${field} is padded`);
    reader.pos += length;
  }
}

/** Any bytes give a transaction, the SDK's error 2, or a panic where pocketd's decoder has one. */
export function decodeTx(
  bytes: Uint8Array,
  router: MessageRouter,
  { addresses, registry }: ChainBasics,
  ante: readonly AnteStep[],
): Transaction {
  try {
    requireCanonicalEnvelope(bytes);
    const raw = decode(TxRawSchema, bytes, { unknown: "reject" });
    const body = decode(TxBodySchema, raw.bodyBytes, { unknown: "reject-critical" });
    // The messages are checked as they are decoded. Only options need this look inside every Any.
    if (body.extensionOptions.length + body.nonCriticalExtensionOptions.length > 0) {
      decode(TxBodySchema, raw.bodyBytes, { unknown: "reject-critical", registry });
    }
    const authInfo = decode(AuthInfoSchema, raw.authInfoBytes, {
      unknown: "reject",
      registry,
      keepsNil: () => true,
      repacks: true,
    });
    const messages = body.messages.map(router.decodeSigned);

    let signers: string[] | undefined;
    const findSigners = (): string[] => {
      const all = new Set<string>();
      for (const message of messages) for (const signer of router.signersOf(message)) all.add(signer);
      if (authInfo.fee?.payer) all.add(addresses.account.normalize(authInfo.fee.payer));
      return [...all];
    };
    const tx = {
      bytes,
      raw,
      body,
      authInfo,
      messages,
      verified: new Set<string>(),
      signers: () => (signers ??= findSigners()),
    };
    for (const step of ante) step.whileDecoding?.(tx);
    return tx;
  } catch (error) {
    throw isChainError(error) && error.fatal ? error : sdkErrors.txDecode(messageOf(error));
  }
}
