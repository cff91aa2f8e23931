import { type MsgHandler, pack } from "@satchel-chain/core";
import {
  type MsgCreatePermanentLockedAccount,
  type MsgCreatePermanentLockedAccountResponse,
  PermanentLockedAccountSchema,
} from "../gen/index.js";
import type { VestingPorts } from "../ports.js";
import { createRecipient, fundRecipient, requireAddresses, requirePositive } from "./steps.js";

export const createPermanentLockedAccount: MsgHandler<
  MsgCreatePermanentLockedAccount,
  MsgCreatePermanentLockedAccountResponse,
  VestingPorts
> = {
  handle(ctx, msg, ports) {
    requireAddresses(ctx, msg);
    requirePositive(msg.amount);
    ports.bank.requireSendEnabled(ctx, msg.amount);
    createRecipient(ctx, msg, ports);

    const account = pack(PermanentLockedAccountSchema, { baseVestingAccount: { originalVesting: msg.amount } });
    fundRecipient(ctx, msg, account, msg.amount, ports);
  },
};
