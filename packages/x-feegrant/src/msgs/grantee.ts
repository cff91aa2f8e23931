import { type Context, mapError, sdkErrors } from "@satchel-chain/core";
import { decodeBech32 } from "@satchel-chain/crypto";

/** The Go node passes on its address codec's errors here: none has a code, except that for another chain's prefix. */
export function requireGrantee(ctx: Context, grantee: string): void {
  const { account } = ctx.chain.addresses;
  const { prefix } = mapError(
    () => decodeBech32(grantee),
    (error) => new Error(`grantee: ${error.message}`),
  );
  if (prefix !== account.prefix)
    throw sdkErrors.logic(`grantee: the address starts with ${prefix}, not ${account.prefix}`);
  if (!account.isValid(grantee)) throw sdkErrors.unknownAddress("grantee: an address has 1 to 255 bytes");
}
