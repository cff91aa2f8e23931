import type { DescMessage, MessageShape } from "@bufbuild/protobuf";
import { type ChainEvent, parseTypedEvent, type TypeRegistry, toChainError } from "@satchel-chain/core";
import { encodeBech32, privateKeyFromSecret, secp256k1 } from "@satchel-chain/crypto";

export interface TestAccount {
  readonly address: string;
  readonly publicKey: Uint8Array;
  readonly privateKey: Uint8Array;
}

/** The same name always gives the same key, which anyone can work out. */
export function testAccount(name: string, addressPrefix = "pokt"): TestAccount {
  const privateKey = privateKeyFromSecret(name);
  const publicKey = secp256k1.publicKey(privateKey);
  return { address: encodeBech32(addressPrefix, secp256k1.address(publicKey)), publicKey, privateKey };
}

/** The typed events of one kind, decoded. */
export function eventsOf<Schema extends DescMessage>(
  schema: Schema,
  events: readonly ChainEvent[],
  registry?: TypeRegistry,
): MessageShape<Schema>[] {
  return events.filter(({ type }) => type === schema.typeName).map((event) => parseTypedEvent(schema, event, registry));
}

/** How `work` fails, as a client would see it: `gateway/1101` for a code, or a gRPC status such as `NotFound`. */
export function failureOf(work: () => unknown): string | undefined {
  try {
    work();
    return undefined;
  } catch (thrown) {
    const { codespace, code, status } = toChainError(thrown);
    return status ?? `${codespace}/${code}`;
  }
}
