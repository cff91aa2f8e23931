import { type MsgHandler, pack, sdkErrors } from "@satchel-chain/core";
import {
  type MsgCreatePeriodicVestingAccount,
  type MsgCreatePeriodicVestingAccountResponse,
  PeriodicVestingAccountSchema,
} from "../gen/index.js";
import type { VestingPorts } from "../ports.js";
import { totalAmount, totalLength } from "../schedules.js";
import { createRecipient, fundRecipient, requireAddresses, requirePositive } from "./steps.js";

export const createPeriodicVestingAccount: MsgHandler<
  MsgCreatePeriodicVestingAccount,
  MsgCreatePeriodicVestingAccountResponse,
  VestingPorts
> = {
  handle(ctx, msg, ports) {
    const { startTime, vestingPeriods } = msg;
    requireAddresses(ctx, msg);
    if (startTime < 1n) throw sdkErrors.invalidRequest("start_time must be above zero");
    vestingPeriods.forEach(({ length, amount }, i) => {
      if (length < 1n) throw sdkErrors.invalidRequest(`vesting_periods[${i}]: the length must be above zero`);
      requirePositive(amount);
    });
    createRecipient(ctx, msg, ports);
    const originalVesting = totalAmount(vestingPeriods);
    ports.bank.requireSendEnabled(ctx, originalVesting);

    const endTime = startTime + totalLength(vestingPeriods);
    if (vestingPeriods.length === 0) throw sdkErrors.invalidRequest("there are no vesting periods");
    if (endTime >= 1n << 63n) throw sdkErrors.invalidRequest("the periods end too far ahead");
    const baseVestingAccount = { originalVesting, endTime };
    const account = pack(PeriodicVestingAccountSchema, { baseVestingAccount, startTime, vestingPeriods });
    fundRecipient(ctx, msg, account, originalVesting, ports);
  },
};
