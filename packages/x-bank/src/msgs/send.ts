import type { MsgHandler } from "@satchel-chain/core";
import type { MsgSend, MsgSendResponse } from "../gen/index.js";
import type { BankPorts } from "../ports.js";
import { requirePayable, requireSendEnabled, transfer } from "../transfers.js";
import { requireAddress, requirePositive } from "./checks.js";

export const send: MsgHandler<MsgSend, MsgSendResponse, BankPorts> = {
  handle(ctx, msg, ports) {
    const from = requireAddress(ctx, msg.fromAddress, "from_address");
    const to = requireAddress(ctx, msg.toAddress, "to_address");
    requirePositive(msg.amount);
    requireSendEnabled(ctx, msg.amount);
    requirePayable(ctx, to, ports);
    transfer(ctx, from, to, msg.amount, ports);
  },
};
