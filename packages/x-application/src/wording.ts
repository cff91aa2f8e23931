// What a failed proposal stores. The words are those of pocketd v0.1.35 (MIT, © Pocket Network).

import { amountOf, type ChainError, formatCoin, wording } from "@satchel-chain/core";
import * as errors from "./errors.js";
import {
  MsgDelegateToGatewaySchema,
  MsgStakeApplicationSchema,
  MsgTransferApplicationSchema,
  MsgUndelegateFromGatewaySchema,
  MsgUnstakeApplicationSchema,
  MsgUpdateParamSchema,
  MsgUpdateParamsSchema,
} from "./gen/index.js";
import { applicationParams } from "./params.js";
import { applications } from "./state.js";

const { isDueTo, quoted, withStatusOf } = wording;
const UNSTAKING = "application is in unbonding period";

export const applicationWording: readonly wording.Entry[] = [
  wording.of(MsgUpdateParamsSchema, ({ authority }, { ctx, error }) => [
    wording.withStatusOf(error, wording.badAuthority(ctx, authority)),
  ]),
  wording.of(MsgUpdateParamSchema, ({ authority }, { ctx, error }) => [
    wording.withStatusOf(error, wording.badAuthority(ctx, authority)),
  ]),
  wording.of(MsgStakeApplicationSchema, ({ address, stake }, { ctx, error, known }) => {
    const [current, { minStake }] = [applications.get(ctx, address)?.stake, applicationParams.get(ctx)];
    const rows = [
      stake &&
        current &&
        amountOf(stake) <= amountOf(current) &&
        `stake amount ${formatCoin(stake)} must be higher than previous stake amount ${formatCoin(current)}`,
      minStake &&
        amountOf(stake) < amountOf(minStake) &&
        `application ${quoted(address)} must stake at least ${formatCoin(minStake)}`,
    ];
    return [known, ...rows.map((row) => withStatusOf(error, wording.within("", row, ": invalid application stake")))];
  }),
  wording.of(MsgUnstakeApplicationSchema, ({ address }, { error }) =>
    [
      isDueTo(error, errors.notFound) && "application not found",
      isDueTo(error, errors.isUnstaking) && UNSTAKING,
      isDueTo(error, errors.hasPendingTransfer) && "application is in transfer period",
    ].map((row) => withStatusOf(error, wording.within(`application with address ${quoted(address)}: `, row))),
  ),
  wording.of(MsgDelegateToGatewaySchema, ({ appAddress, gatewayAddress }, { ctx, error }) => {
    const [application, gateway] = [
      `application with address ${quoted(appAddress)}`,
      `gateway with address: ${quoted(gatewayAddress)}`,
    ];
    return [
      isDueTo(error, errors.notFound) && `application with address: ${appAddress}: application not found`,
      isDueTo(error, errors.gatewayNotFound) && `${gateway}: gateway not found`,
      isDueTo(error, errors.maxDelegatedGateways) &&
        `${application} already delegated to ${applicationParams.get(ctx).maxDelegatedGateways} (max) gateways: maximum number of delegated gateways reached`,
      isDueTo(error, errors.alreadyDelegated) &&
        `${application} already delegated to ${gateway}: application already delegated to gateway`,
      (error as ChainError).status === "FailedPrecondition" && `${gateway}: gateway is no longer active`,
    ].map((row) => withStatusOf(error, row));
  }),
  wording.of(MsgUndelegateFromGatewaySchema, ({ appAddress, gatewayAddress }, { error }) =>
    [
      isDueTo(error, errors.notFound) && `application with address: ${quoted(appAddress)}: application not found`,
      isDueTo(error, errors.notDelegated) &&
        `application with address ${quoted(appAddress)} not delegated to gateway with address: ${quoted(gatewayAddress)}: application not delegated to gateway`,
    ].map((row) => withStatusOf(error, row)),
  ),
  wording.of(MsgTransferApplicationSchema, ({ sourceAddress, destinationAddress }, { error }) =>
    [
      isDueTo(error, errors.duplicateAddress) &&
        `destination application (${destinationAddress}) exists: duplicate application address`,
      isDueTo(error, errors.notFound) && `source application (${sourceAddress}) not found: application not found`,
      isDueTo(error, errors.isUnstaking) &&
        `cannot transfer stake of unbonding source application ${quoted(sourceAddress)}: ${UNSTAKING}`,
    ].map((row) => withStatusOf(error, row)),
  ),
];
