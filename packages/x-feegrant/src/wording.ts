// What a failed proposal stores. The words are those of Cosmos SDK 0.53 (Apache-2.0, © the Cosmos contributors).
import { foldCase, sdkErrors, wording } from "@satchel-chain/core";
import { MsgGrantAllowanceSchema, MsgRevokeAllowanceSchema } from "./gen/index.js";

export const feegrantWording: readonly wording.Entry[] = [
  wording.of(MsgGrantAllowanceSchema, ({ granter, grantee }, { ctx, error }) => [
    foldCase(granter) === foldCase(grantee) && "cannot self-grant fee authorization: invalid address",
    wording.badAddress(ctx.chain.addresses.account, grantee),
    error.message.startsWith("period_spend_limit has a denomination") &&
      "period spend limit has different currency than basic spend limit: invalid coins",
    sdkErrors.invalidRequest.is(error) &&
      (error.message.includes("expiration")
        ? "expiration is before current block time: invalid request"
        : "fee allowance already exists: invalid request"),
  ]),
  wording.of(MsgRevokeAllowanceSchema, ({ grantee }, { ctx, error }) => [
    wording.badAddress(ctx.chain.addresses.account, grantee),
    sdkErrors.notFound.is(error) && "fee-grant not found: not found",
  ]),
];
