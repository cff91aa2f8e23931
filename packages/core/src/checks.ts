import type { DescMessage } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import type { AddressCodec } from "./addresses.js";
import { typeUrl } from "./codec/any.js";
import { mapError, wrapError } from "./errors.js";
import { invalidAddress, txDecode } from "./sdk-errors.js";

/** The address in its lower-case spelling. A bad one gets the SDK's error, which names its role, such as `delegator`. */
export function requireAddress(codec: AddressCodec, address: string, role: string): string {
  return mapError(
    () => codec.normalize(address),
    (error) => invalidAddress(`${role}: ${error.message}`),
  );
}

/** For `validate`: the SDK cannot decode a message whose `Any` has a type that its field does not take. It may be unset. */
export function requirePackedAs(packed: Any | undefined, schemas: readonly DescMessage[], role: string): void {
  if (!packed || schemas.some((schema) => typeUrl(schema) === packed.typeUrl)) return;
  throw txDecode(`${packed.typeUrl} is not ${role}`);
}

/** Runs a check, and puts the name of a genesis field before its error. */
export function checkField(field: string, check: () => void): void {
  mapError(check, (error) => wrapError(error, field));
}

/** Does `work` for each entry of a list in a genesis file. An error names the entry, as in `validators[2]`. */
export function forEachEntry<T>(field: string, list: readonly T[], work: (entry: T) => void): void {
  for (const [position, entry] of list.entries()) checkField(`${field}[${position}]`, () => work(entry));
}
