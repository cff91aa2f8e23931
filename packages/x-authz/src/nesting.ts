import type { Message } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { mapError, sdkErrors, type TypeRegistry, unpackAny } from "@satchel-chain/core";

const MAX_PACKED = 100;
const MAX_DEPTH = 10;

/** The Cosmos SDK refuses to decode a message with more `Any`s than this, or deeper ones. The message itself is the first. */
export function requireBoundedNesting(root: Message, registry: TypeRegistry): void {
  let count = 1;
  function visit(value: unknown, depth: number): void {
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return;
    if ((value as Message).$typeName !== "google.protobuf.Any") {
      for (const field of Object.values(value)) visit(field, depth);
      return;
    }
    if (++count > MAX_PACKED) throw new Error(`a message may hold at most ${MAX_PACKED - 1} others`);
    if (depth >= MAX_DEPTH) throw new Error(`messages may be nested at most ${MAX_DEPTH} deep`);
    if ((value as Any).typeUrl !== "") visit(unpackAny(value as Any, registry).message, depth + 1);
  }
  mapError(
    () => visit(root, 1),
    (error) => sdkErrors.txDecode(error.message),
  );
}
