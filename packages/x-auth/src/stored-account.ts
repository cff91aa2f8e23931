import { type Any, AnySchema } from "@bufbuild/protobuf/wkt";
import { decode, encode, make, pack, typeUrl, type ValueCodec, values } from "@satchel-chain/core";
import type { Account } from "./account.js";
import { BaseAccountSchema } from "./gen/index.js";

/** An account in the message of its own kind. A plain one comes opened, since every transaction reads it many times. */
export interface StoredAccount {
  readonly packed: Any;
  readonly plain?: Account | undefined;
}

const PLAIN = typeUrl(BaseAccountSchema);

/** A frozen key has been read from the state, and so is shared already. */
const ownKey = (key: Any): Any =>
  Object.isFrozen(key) ? key : make(AnySchema, { typeUrl: key.typeUrl, value: new Uint8Array(key.value) });

/** With a copy of the account, because what is stored gets frozen and shared. */
export function storedPlain(account: Account): StoredAccount {
  const packed = pack(BaseAccountSchema, account);
  const { address, pubKey, accountNumber, sequence } = account;
  const { typeName: $typeName } = BaseAccountSchema;
  return { packed, plain: { $typeName, address, pubKey: pubKey && ownKey(pubKey), accountNumber, sequence } };
}

export const storedAccount: ValueCodec<StoredAccount> = values.cached({
  encode: ({ packed }) => encode(AnySchema, packed),
  asDecoded: (stored) => (stored.plain ? stored : undefined),
  decode(bytes) {
    const packed = decode(AnySchema, bytes);
    return { packed, plain: packed.typeUrl === PLAIN ? decode(BaseAccountSchema, packed.value) : undefined };
  },
});
