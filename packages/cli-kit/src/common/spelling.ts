import { type DescMessage, getOption } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { type ChainBasics, type Coin, isValidDenom, unpackAny } from "@satchel-chain/core";
import { scalar } from "@satchel-chain/core/types/cosmos_proto";
import type { Document, Path } from "@satchel-chain/user-files";
import type { Chain } from "./chain.js";

/** Elsewhere an empty address may mean none, or is a signer's, which is checked apart. */
const REQUIRED = ["cosmos.group.v1.MemberRequest.address", "cosmos.group.v1.MsgSubmitProposal.group_policy_address"];

/**
 * Refuses a mistyped address or denomination anywhere in a message that was read from `path`.
 * Most Cosmos messages have no stateless checks, so the chain would notice only after taking the fee.
 */
export function checkSpelling(
  document: Document,
  path: Path,
  schema: DescMessage,
  message: object,
  chain: ChainBasics & Partial<Pick<Chain, "definition">>,
): void {
  if (schema.typeName === "google.protobuf.Any") {
    const inner = unpackAny(message as Any, chain.registry);
    checkSpelling(document, path, inner.schema, inner.message, chain);
    return;
  }
  const { denom } = message as Coin;
  if (schema.typeName === "cosmos.base.v1beta1.Coin" && denom) {
    if (!isValidDenom(denom)) document.fail([...path, "denom"], `"${denom}" is not a denomination`);
    const own = chain.definition?.denom;
    if (denom !== own && denom.toLowerCase().replace(/\.$/, "") === own) {
      document.fail([...path, "denom"], `the denomination is "${denom}", not ${own}`);
    }
  }
  for (const field of schema.fields.filter(({ fieldKind }) => fieldKind !== "map")) {
    const value: unknown = Reflect.get(message, field.localName);
    if (!value && REQUIRED.includes(`${schema.typeName}.${field.name}`))
      document.fail([...path, field.name], "is required");
    const isAddress = getOption(field, scalar).endsWith("AddressString");
    for (const [index, item] of (Array.isArray(value) ? value : [value]).entries()) {
      const place = [...path, field.name, ...(Array.isArray(value) ? [index] : [])];
      if (item && field.message) checkSpelling(document, place, field.message, item, chain);
      else if (item && isAddress && !Object.values(chain.addresses).some((codec) => codec.isValid(item))) {
        document.fail(place, `"${item}" is not a ${chain.addresses.account.prefix}1… address with a right checksum`);
      }
    }
  }
}
