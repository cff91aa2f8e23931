import { type MsgHandler, requireAuthority } from "@satchel-chain/core";
import { invalidSigner } from "../errors.js";
import type { MsgCancelUpgrade, MsgCancelUpgradeResponse } from "../gen/index.js";
import { currentPlan } from "../state.js";

/** Succeeds even if there is no plan. */
export const cancelUpgrade: MsgHandler<MsgCancelUpgrade, MsgCancelUpgradeResponse> = {
  handle(ctx, { authority }) {
    requireAuthority(ctx, authority, invalidSigner);
    currentPlan.delete(ctx);
  },
};
