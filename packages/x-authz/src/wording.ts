// What a failed proposal stores. The words are those of Cosmos SDK 0.53 (Apache-2.0, © the Cosmos contributors).
import {
  type Context,
  formatCoin,
  formatTime,
  fromTimestamp,
  keys,
  make,
  protoText,
  sdkErrors,
  unpack,
  wording,
} from "@satchel-chain/core";
import { SendAuthorizationSchema } from "@satchel-chain/x-bank/types";
import { StakeAuthorizationSchema } from "@satchel-chain/x-staking/types";
import {
  expired,
  granteeIsGranter,
  invalidExpiration,
  negativeMaxTokens,
  noAuthorization,
  severalSigners,
  unknownAuthorizationType,
} from "./errors.js";
import {
  GenericAuthorizationSchema,
  type Grant,
  GrantSchema,
  MsgExecSchema,
  MsgGrantSchema,
  type MsgRevoke,
  MsgRevokeSchema,
} from "./gen/index.js";

const badParties = (ctx: Context, grantee: string, error: Error): wording.Row =>
  granteeIsGranter.is(error) ? "grantee and granter should be different" : wording.badAccount(ctx, "grantee", grantee);

/** The bytes of the grant's key in the store, as text. */
function keyText({ chain: { addresses } }: Context, { granter, grantee, msgTypeUrl }: MsgRevoke): string {
  const parties = [granter, grantee].map((address) => keys.account.encode(address, addresses));
  return keys.text.decode({ encoded: `\x01${parties.join("")}`, at: 0 }, addresses) + msgTypeUrl;
}

function badAuthorization({ authorization }: Grant, error: Error): wording.Row[] {
  const generic = unpack(authorization, GenericAuthorizationSchema);
  const send = unpack(authorization, SendAuthorizationSchema);
  const { maxTokens } = unpack(authorization, StakeAuthorizationSchema) ?? {};
  return [
    !authorization && "authorization is nil: invalid type",
    generic?.msg === "" && "msg type cannot be empty",
    generic && sdkErrors.invalidType.is(error) && `${generic.msg} doesn't exist.: invalid type`,
    send?.spendLimit.length === 0 && "spend limit cannot be nil: invalid coins",
    send && sdkErrors.invalidCoins.is(error) && "spend limit must be positive: invalid coins",
    send && new Set(send.allowList).size < send.allowList.length && "duplicate entry",
    maxTokens &&
      negativeMaxTokens.is(error) &&
      `negative coin amount: ${formatCoin(maxTokens)}: max tokens should be positive`,
    unknownAuthorizationType.is(error) && "unknown authorization type",
  ];
}

function innerFailure(inner: wording.FailedMessage): wording.Row {
  const { schema, message } = inner.message;
  return wording.within(`failed to execute message; message ${protoText(schema, message)}: `, inner.text());
}

export const stakeWords = {
  otherValidator: (validator: string): string => `cannot delegate/undelegate to ${validator} validator: unauthorized`,
  overdrawn: (left: bigint, denom: string): string => `negative coin amount: ${left}${denom}`,
};

export const authzWording: readonly wording.Entry[] = [
  wording.of(MsgGrantSchema, ({ grantee, grant = make(GrantSchema) }, { ctx, error }) => [
    badParties(ctx, grantee, error),
    ...badAuthorization(grant, error),
    invalidExpiration.is(error) &&
      `expiration must be after the current block time (${formatTime(ctx.time)}), got ${formatTime(fromTimestamp(grant.expiration))}: expiration time of authorization should be more than current time`,
  ]),
  wording.of(MsgRevokeSchema, (msg, { ctx, error }) => [
    badParties(ctx, msg.grantee, error),
    msg.msgTypeUrl === "" && "missing msg method name: invalid request",
    noAuthorization.is(error) && `failed to delete grant with key ${keyText(ctx, msg)}: authorization not found`,
  ]),
  wording.of(MsgExecSchema, ({ msgs }, { error }) => {
    const inner = wording.failedMessageOf(error.cause);
    return inner
      ? [innerFailure(inner)]
      : [
          msgs.length === 0 && "messages cannot be empty: invalid request",
          wording.attachedTo(error),
          // Satchel's own error has pocketd's words.
          noAuthorization.is(error) && error.message,
          expired.is(error) && "authorization expired",
          severalSigners.is(error) && "authorization can be given to msg with only one signer",
          sdkErrors.insufficientFunds.is(error) && "requested amount is more than spend limit: insufficient funds",
          wording.within(
            "cannot send to ",
            /^the grant does not allow sending to (.*): unauthorized$/s.exec(error.message)?.[1],
            " address: unauthorized",
          ),
        ];
  }),
];
