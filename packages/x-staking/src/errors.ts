import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("staking");

export const noValidator: RegisteredError = error(3, "no such validator");
export const operatorTaken: RegisteredError = error(4, "this operator already has a validator");
export const keyTaken: RegisteredError = error(5, "another validator has this consensus key");
export const keyTypeRefused: RegisteredError = error(6, "the chain does not accept this type of consensus key");
export const validatorJailed: RegisteredError = error(7, "the validator is jailed");
export const commissionNegative: RegisteredError = error(9, "a commission cannot be negative");
export const commissionAboveOne: RegisteredError = error(10, "a commission cannot be above 100%");
export const commissionAboveMax: RegisteredError = error(11, "the commission is above the validator's maximum");
export const commissionTooSoon: RegisteredError = error(12, "a commission can change once in 24 hours");
export const changeRateNegative: RegisteredError = error(13, "the largest change of commission cannot be negative");
export const changeRateAboveMax: RegisteredError = error(14, "the largest change is above the maximum commission");
export const commissionStepTooLarge: RegisteredError = error(15, "the commission rises by too much at once");
export const selfDelegationTooLow: RegisteredError = error(16, "the stake is below the minimum self-delegation");
export const minSelfDelegationNotRaised: RegisteredError = error(17, "the minimum self-delegation can only rise");
export const noDelegation: RegisteredError = error(19, "no such delegation");
export const sharesWorthless: RegisteredError = error(22, "the validator's shares are worth nothing");
export const tooManyUnbondings: RegisteredError = error(27, "too many unbondings from this validator are under way");
export const selfRedelegation: RegisteredError = error(29, "the source and the destination are the same validator");
export const redelegationTooSmall: RegisteredError = error(30, "the redelegation rounds down to nothing");
export const noDestination: RegisteredError = error(31, "no such destination validator");
export const chainedRedelegation: RegisteredError = error(32, "a redelegation to the source is still under way");
export const tooManyRedelegations: RegisteredError = error(33, "too many redelegations of this pair are under way");
export const noExchangeRate: RegisteredError = error(34, "the validator has shares but no tokens");
export const keyMissing: RegisteredError = error(39, "the consensus key is missing");
export const commissionBelowMin: RegisteredError = error(40, "the commission is below the chain's minimum");
