import type { Context } from "@satchel-chain/core";
import type { MsgCreateValidator, Validator } from "@satchel-chain/x-staking/types";

export type NewValidator = Pick<
  MsgCreateValidator,
  "validatorAddress" | "pubkey" | "description" | "commission" | "minSelfDelegation"
>;

export interface PoaPorts {
  readonly staking: {
    bondDenom(ctx: Context): string;
    getValidator(ctx: Context, operator: string): Validator | undefined;
    requireValidator(ctx: Context, operator: string): Validator;
    bondedValidatorsByPower(ctx: Context): Validator[];
    lastPower(ctx: Context, operator: string): bigint;
    lastTotalPower(ctx: Context): bigint;
    addValidator(ctx: Context, validator: NewValidator): Validator;
    setPower(ctx: Context, operator: string, power: bigint, minter: string): void;
    setJailed(ctx: Context, operator: string, jailed: boolean): void;
    dismissValidator(ctx: Context, operator: string): void;
  };
  readonly slashing: {
    getSigningInfo(ctx: Context, consensusAddress: string): { readonly tombstoned: boolean } | undefined;
  };
  readonly settings: {
    readonly minter: string;
  };
}
