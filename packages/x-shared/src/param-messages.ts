import { type ChainBasics, statusError, type UpdateParamRules, type UpdateParamsRules } from "@satchel-chain/core";

type ErrorMaker = (detail: string) => Error;

/**
 * How Pocket's modules answer `MsgUpdateParams`.
 *
 * @example updateParamsHandler(sessionParams, { ...pocketUpdateParamsRules, apply })
 */
export const pocketUpdateParamsRules: Omit<UpdateParamsRules<never, never>, "apply"> = {
  stateless: true,
  // pocketd passes on the bech32 error, which has no code.
  badAddress: (detail) => new Error(detail),
  unauthorized: (detail) => statusError("PermissionDenied", detail),
};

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
