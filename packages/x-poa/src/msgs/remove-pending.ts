import { type MsgHandler, requireAddress, sdkErrors } from "@satchel-chain/core";
import type { MsgRemovePending, MsgRemovePendingResponse } from "../gen/index.js";
import { requireAdmin } from "../policy.js";
import { pending } from "../state.js";

export const removePending: MsgHandler<MsgRemovePending, MsgRemovePendingResponse> = {
  handle(ctx, { sender, validatorAddress }) {
    requireAdmin(ctx, sender);
    requireAddress(ctx.chain.addresses.validator, validatorAddress, "validator");
    if (!pending.has(ctx, validatorAddress)) throw sdkErrors.invalidRequest(`${validatorAddress} is not pending`);
    pending.delete(ctx, validatorAddress);
  },
};
