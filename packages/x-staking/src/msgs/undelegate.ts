import { coin, formatCoin, formatTime, type MsgHandler, toTimestamp } from "@satchel-chain/core";
import { requireDenom } from "../amounts.js";
import { sharesToUnbond } from "../delegations.js";
import { tooManyUnbondings } from "../errors.js";
import type { MsgUndelegate, MsgUndelegateResponse } from "../gen/index.js";
import { stakingParams } from "../params.js";
import type { StakingPorts } from "../ports.js";
import { beginUnbonding, unbondingEntries } from "../unbondings.js";
import { readStakeChange } from "./stake-change.js";

export const undelegate: MsgHandler<MsgUndelegate, MsgUndelegateResponse, StakingPorts> = {
  handle(ctx, msg, ports) {
    const { pair, value, amount: asked } = readStakeChange(ctx, msg);
    const shares = sharesToUnbond(ctx, pair, asked);
    const { bondDenom, maxEntries } = stakingParams.get(ctx);
    requireDenom(value, bondDenom);
    if (unbondingEntries(ctx, pair).length >= maxEntries) throw tooManyUnbondings(`the limit is ${maxEntries}`);

    const { amount, end } = beginUnbonding(ctx, pair, shares, ports);
    const released = coin(amount, bondDenom);
    ctx.emitEvent("unbond", {
      validator: msg.validatorAddress,
      delegator: msg.delegatorAddress,
      amount: formatCoin(released),
      completion_time: formatTime(end),
    });
    return { completionTime: toTimestamp(end), amount: released };
  },
};
