import { dec, type MsgHandler, sdkErrors, updateParamsHandler } from "@satchel-chain/core";
import type { MsgUpdateParams, MsgUpdateParamsResponse } from "../gen/index.js";
import { distributionParams } from "../params.js";
import { requireGovernance } from "./checks.js";

export const updateParams: MsgHandler<MsgUpdateParams, MsgUpdateParamsResponse> = {
  handle(ctx, msg, ports) {
    requireGovernance(ctx, msg.authority);
    const { baseProposerReward = "0", bonusProposerReward = "0" } = msg.params ?? {};
    if (dec.fromField(baseProposerReward) !== 0n || dec.fromField(bonusProposerReward) !== 0n) {
      throw sdkErrors.invalidRequest("base_proposer_reward and bonus_proposer_reward have no effect, and must be 0");
    }
    updateParamsHandler(distributionParams).handle(ctx, msg, ports);
  },
};
