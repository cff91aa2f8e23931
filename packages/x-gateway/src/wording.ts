// What a failed proposal stores. The words are those of pocketd v0.1.35 (MIT, © Pocket Network).

import { amountOf, formatCoin, wording } from "@satchel-chain/core";
import * as errors from "./errors.js";
import {
  MsgStakeGatewaySchema,
  MsgUnstakeGatewaySchema,
  MsgUpdateGatewayMetadataSchema,
  MsgUpdateParamSchema,
  MsgUpdateParamsSchema,
} from "./gen/index.js";
import { gatewayParams } from "./params.js";
import { gateways } from "./state.js";

const { isDueTo, quoted, withStatusOf } = wording;

const badGateway = ({ address }: { address: string }, { error }: wording.Failure): wording.Row[] =>
  [
    isDueTo(error, errors.notFound) && `gateway with address ${address}: gateway not found`,
    isDueTo(error, errors.isUnstaking) && `gateway with address ${quoted(address)}: gateway is in unbonding period`,
  ].map((row) => withStatusOf(error, row));

export const gatewayWording: readonly wording.Entry[] = [
  wording.of(MsgUpdateParamsSchema, ({ authority }, { ctx, error }) => [
    wording.withStatusOf(error, wording.badAuthority(ctx, authority)),
  ]),
  wording.of(MsgUpdateParamSchema, ({ authority }, { ctx, error }) => [
    wording.withStatusOf(error, wording.badAuthority(ctx, authority)),
  ]),
  wording.of(MsgStakeGatewaySchema, ({ address, stake }, { ctx, error, known }) => {
    const [current, { minStake }] = [gateways.get(ctx, address)?.stake, gatewayParams.get(ctx)];
    const rows = [
      stake &&
        current &&
        amountOf(stake) <= amountOf(current) &&
        `stake amount ${formatCoin(stake)} must be higher than previous stake amount ${formatCoin(current)}`,
      minStake &&
        amountOf(stake) < amountOf(minStake) &&
        `gateway ${quoted(address)} must stake at least ${formatCoin(minStake)}`,
    ];
    return [known, ...rows.map((row) => withStatusOf(error, wording.within("", row, ": invalid gateway stake")))];
  }),
  wording.of(MsgUnstakeGatewaySchema, badGateway),
  wording.of(MsgUpdateGatewayMetadataSchema, badGateway),
];
