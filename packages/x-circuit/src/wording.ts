// What a failed proposal stores. The words are those of Cosmos SDK 0.53 (Apache-2.0, © the Cosmos contributors).
import { sdkErrors, wording } from "@satchel-chain/core";
import {
  MsgAuthorizeCircuitBreakerSchema,
  MsgResetCircuitBreakerSchema,
  MsgTripCircuitBreakerSchema,
} from "./gen/index.js";

/** The type URL in one of Satchel's own messages. */
const urlIn = (error: Error, pattern: RegExp): wording.Row => pattern.exec(error.message)?.[1];

export const circuitWording: readonly wording.Entry[] = [
  wording.of(MsgAuthorizeCircuitBreakerSchema, ({ grantee, permissions }, { ctx, error }) => [
    sdkErrors.unauthorized.is(error) && "only super admins can authorize users: unauthorized",
    wording.badAddress(ctx.chain.addresses.account, grantee),
    !permissions && "permissions cannot be nil: invalid request",
  ]),
  wording.of(MsgTripCircuitBreakerSchema, (_msg, { error }) => [
    wording.within("message ", urlIn(error, /^(.*) is already disabled$/s), " is already disabled"),
    wording.within(
      "account does not have permission to trip circuit breaker for message ",
      urlIn(error, /lacks (.*): unauthorized$/s),
      ": unauthorized",
    ),
    error.message.includes(": it may not switch ") &&
      "account does not have permission to trip circuit breaker: unauthorized",
  ]),
  wording.of(MsgResetCircuitBreakerSchema, (_msg, { error }) => [
    wording.within("message ", urlIn(error, /^(.*) is already enabled$/s), " is not disabled"),
    error.message.includes(": it may not switch ") &&
      "account does not have permission to reset circuit breaker: unauthorized",
  ]),
];
