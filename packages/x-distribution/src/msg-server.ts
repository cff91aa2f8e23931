import type { MsgServer } from "@satchel-chain/core";
import type { Msg } from "./gen/index.js";
import { communityPoolSpend } from "./msgs/community-pool-spend.js";
import { depositValidatorRewardsPool } from "./msgs/deposit-validator-rewards-pool.js";
import { fundCommunityPool } from "./msgs/fund-community-pool.js";
import { setWithdrawAddress } from "./msgs/set-withdraw-address.js";
import { updateParams } from "./msgs/update-params.js";
import { withdrawDelegatorReward } from "./msgs/withdraw-delegator-reward.js";
import { withdrawValidatorCommission } from "./msgs/withdraw-validator-commission.js";
import type { DistributionPorts } from "./ports.js";

export const distributionMsgServer: MsgServer<typeof Msg, DistributionPorts> = {
  setWithdrawAddress,
  withdrawDelegatorReward,
  withdrawValidatorCommission,
  fundCommunityPool,
  communityPoolSpend,
  depositValidatorRewardsPool,
  updateParams,
};
