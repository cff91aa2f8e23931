import { type MsgHandler, requireAddress } from "@satchel-chain/core";
import type { MsgSend, MsgSendResponse } from "../gen/index.js";
import type { BankPorts } from "../ports.js";
import { requirePayable, requireSendEnabled, transfer } from "../transfers.js";
import { requirePositive } from "./checks.js";

export const send: MsgHandler<MsgSend, MsgSendResponse, BankPorts> = {
  handle(ctx, msg, ports) {
    const from = requireAddress(ctx.chain.addresses.account, msg.fromAddress, "from_address");
    const to = requireAddress(ctx.chain.addresses.account, msg.toAddress, "to_address");
    requirePositive(msg.amount);
    requireSendEnabled(ctx, msg.amount);
    requirePayable(ctx, to, ports);
    transfer(ctx, from, to, msg.amount, ports);
  },
};
