import type { Message } from "@bufbuild/protobuf";
import {
  type ChainBasics,
  type Context,
  type ModuleParams,
  type ParamsHandler,
  sdkErrors,
  statusError,
  type UpdateParamRules,
  type UpdateParamsMsg,
  type UpdateParamsRules,
  updateParamsHandler,
} from "@satchel-chain/core";

type ErrorMaker = (detail: string) => Error;

/**
 * How Pocket's modules answer `MsgUpdateParams`.
 *
 * @example updateParamsHandler(sessionParams, { ...pocketUpdateParamsRules, apply })
 */
export const pocketUpdateParamsRules: Omit<UpdateParamsRules<never, never>, "apply"> = {
  stateless: true,
  // pocketd passes on the bech32 error, which has no code.
  // Only an address of the wrong length has a code.
  badAddress: (detail, cause) =>
    sdkErrors.unknownAddress.is(cause) ? sdkErrors.unknownAddress(detail) : new Error(detail),
  unauthorized: (detail) => statusError("PermissionDenied", detail),
};

/**
 * The handler of `MsgUpdateParams` by those rules, with pocketd's gas. `apply` stores the checked parameters.
 *
 * @example pocketUpdateParamsHandler(sessionParams, changeParams)
 */
export function pocketUpdateParamsHandler<P extends Message, Ports = unknown>(
  params: ModuleParams<P>,
  apply: (ctx: Context, next: P, ports: Ports) => void = (ctx, next) => params.set(ctx, next),
): ParamsHandler<UpdateParamsMsg<P>, Ports> {
  return updateParamsHandler<P, Ports>(params, {
    ...pocketUpdateParamsRules,
    apply(ctx, next, ports) {
      // For its gas alone: pocketd logs the parameters that it replaces.
      params.get(ctx);
      apply(ctx, next, ports);
    },
  });
}

/**
 * How Pocket's modules answer `MsgUpdateParam`, given the module's error for a bad parameter.
 *
 * @example updateParamHandler(sessionParams, { ...pocketUpdateParamRules(paramInvalid), unknownName: paramNameInvalid })
 */
export function pocketUpdateParamRules(invalid: ErrorMaker): Omit<UpdateParamRules<never, never>, "apply"> {
  return {
    unknownName: invalid,
    wrongType: invalid,
    missingValue: invalid,
    unauthorized: (detail) => statusError("InvalidArgument", detail),
  };
}

/** Throws `refuse` unless `address` is an account's. `role` names it in the message. */
export function requireAccountAddress(chain: ChainBasics, address: string, role: string, refuse: ErrorMaker): void {
  if (!chain.addresses.account.isValid(address)) throw refuse(`the ${role} ${JSON.stringify(address)} is no address`);
}
