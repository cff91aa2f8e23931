import type { Any } from "@bufbuild/protobuf/wkt";
import { type Chain, sdkErrors, type TxMessage } from "@satchel-chain/core";

/** Above the nesting that a transaction may have. */
const MAX_DEPTH = 16;

function packedIn({ schema, message }: TxMessage): Any[] {
  const fields = schema.fields.filter((field) => field.message?.typeName === "google.protobuf.Any");
  return fields.flatMap(({ localName }) => Reflect.get(message, localName) ?? []);
}

/** The messages and all that they carry to run for them: under a grant, or in a group's or governance's proposal. */
export function* withCarried(chain: Chain, messages: readonly TxMessage[], depth = 0): Iterable<TxMessage> {
  if (depth > MAX_DEPTH) throw sdkErrors.txDecode(`messages may be nested at most ${MAX_DEPTH} deep`);
  for (const message of messages) {
    yield message;
    const carried = packedIn(message).filter(({ typeUrl }) => chain.handles(typeUrl));
    yield* withCarried(chain, carried.map(chain.decodeMessage), depth + 1);
  }
}
