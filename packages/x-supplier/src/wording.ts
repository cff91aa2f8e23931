// What a failed proposal stores. The words are those of pocketd v0.1.35 (MIT, © Pocket Network).
import { type Coin, formatCoin, wording } from "@satchel-chain/core";
import * as errors from "./errors.js";
import {
  type MsgStakeSupplier,
  MsgStakeSupplierSchema,
  MsgUnstakeSupplierSchema,
  MsgUpdateParamSchema,
  MsgUpdateParamsSchema,
} from "./gen/index.js";

const { isDueTo, quoted, withStatusOf } = wording;
const UNAUTHORIZED = "unauthorized supplier update";

/** A Morse claim stakes too, so these are attached to their errors. */
export const stakeWords = {
  moduleOwner: (owner: string): string =>
    `owner address ${owner} is a module account and cannot be used: invalid address`,
  noService: (id: string): string => `service ${quoted(id)} does not exist: service not found`,
  noStake: "when staking a new supplier, the stake amount MUST be non-nil: invalid supplier stake",
  stranger: ({ signer, ownerAddress, operatorAddress }: MsgStakeSupplier): string =>
    `signer address ${signer} does not match owner address ${ownerAddress} or supplier operator address ${operatorAddress}: ${UNAUTHORIZED}`,
  newOwner: (signer: string, owner: string): string =>
    `signer ${quoted(signer)} is not allowed to update the owner address ${quoted(owner)}: ${UNAUTHORIZED}`,
  unbonding: (signer: string, owner: string): string =>
    `signer ${quoted(signer)} is not allowed to cancel the unbonding of supplier with owner ${quoted(owner)}; only the owner can cancel an in-progress unstake: ${UNAUTHORIZED}`,
  belowMinimum: (owner: string, minimum: Coin | undefined): string =>
    `supplier with owner ${quoted(owner)} must stake at least ${minimum && formatCoin(minimum)}: invalid supplier stake`,
};

export const supplierWording: readonly wording.Entry[] = [
  wording.of(MsgUpdateParamsSchema, ({ authority }, { ctx, error }) => [
    wording.withStatusOf(error, wording.badAuthority(ctx, authority)),
  ]),
  wording.of(MsgUpdateParamSchema, ({ authority }, { ctx, error }) => [
    wording.withStatusOf(error, wording.badAuthority(ctx, authority)),
  ]),
  wording.of(MsgStakeSupplierSchema, (_msg, { known }) => [known]),
  // For a stranger's message, pocketd prints the whole supplier as Go holds it.
  wording.of(MsgUnstakeSupplierSchema, ({ operatorAddress }, { error }) =>
    [
      isDueTo(error, errors.notFound) && "supplier not found",
      isDueTo(error, errors.alreadyUnbonding) && "supplier is in unbonding period",
    ].map((row) =>
      withStatusOf(error, wording.within(`supplier with operator address ${quoted(operatorAddress)}: `, row)),
    ),
  ),
];
