import type { DescMessage } from "@bufbuild/protobuf";
import { amountOf, coin, formatCoin, panic, sdkErrors, typeUrl, wording } from "@satchel-chain/core";
import {
  AuthorizationType,
  type MsgBeginRedelegate,
  MsgBeginRedelegateSchema,
  MsgCancelUnbondingDelegationSchema,
  type MsgDelegate,
  MsgDelegateSchema,
  MsgUndelegateSchema,
  type StakeAuthorization,
  StakeAuthorizationSchema,
} from "@satchel-chain/x-staking/types";
import { type AuthorizationKind, isListed } from "../authorization.js";
import { negativeMaxTokens, unknownAuthorizationType } from "../errors.js";
import { stakeWords } from "../wording.js";

const MESSAGES = new Map<AuthorizationType, DescMessage>([
  [AuthorizationType.DELEGATE, MsgDelegateSchema],
  [AuthorizationType.UNDELEGATE, MsgUndelegateSchema],
  [AuthorizationType.REDELEGATE, MsgBeginRedelegateSchema],
  [AuthorizationType.CANCEL_UNBONDING_DELEGATION, MsgCancelUnbondingDelegationSchema],
]);

/** One staking action, with some validators only, and up to a total if it names one. */
export const stakeAuthorization: AuthorizationKind<StakeAuthorization> = {
  schema: StakeAuthorizationSchema,
  messageType({ authorizationType }) {
    const schema = MESSAGES.get(authorizationType);
    if (!schema) throw panic(`there is no staking action with the number ${authorizationType}`);
    return typeUrl(schema);
  },
  validate({ maxTokens, authorizationType }) {
    if (amountOf(maxTokens) < 0n) throw negativeMaxTokens();
    if (authorizationType === AuthorizationType.UNSPECIFIED) throw unknownAuthorizationType();
  },
  accept(ctx, terms, { message }) {
    const action = message as MsgDelegate | MsgBeginRedelegate;
    const validator = "validatorDstAddress" in action ? action.validatorDstAddress : action.validatorAddress;
    const { case: listKind, value: list } = terms.validators;
    if (list && list.address.length > 0 && isListed(ctx, list.address, validator) !== (listKind === "allowList")) {
      throw wording.attach(
        sdkErrors.unauthorized(`the grant does not cover the validator ${validator}`),
        stakeWords.otherValidator(validator),
      );
    }

    const { maxTokens } = terms;
    // The SDK writes it again though nothing has changed.
    if (!maxTokens) return terms;
    const left = amountOf(maxTokens) - amountOf(action.amount);
    if (action.amount?.denom !== maxTokens.denom || left < 0n) {
      const error = new Error(`the amount is not within the ${formatCoin(maxTokens)} left of the grant`);
      throw action.amount?.denom === maxTokens.denom
        ? wording.attach(error, stakeWords.overdrawn(left, maxTokens.denom))
        : error;
    }
    return left === 0n ? "spent" : { ...terms, maxTokens: coin(left, maxTokens.denom) };
  },
};
