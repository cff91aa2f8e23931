import type { CliHints } from "@satchel-chain/core";

const ACCOUNT = "pokt1y4jvvd7rshg0jm543tfza9e3lxyzntnstuhlsq";
const VALIDATOR = "poktvaloper1tv5y5c8p2glsy6zm26crz8waefdqfmz0w83qgx";
const ofValidator = { args: ["validator_address"], example: VALIDATOR };
const ofDelegator = { args: ["delegator_address"], example: ACCOUNT };

export const distributionCli: CliHints = {
  tx: {
    setWithdrawAddress: {
      name: "set-withdraw-addr",
      summary: "Have your rewards paid to another account",
      args: ["withdraw_address"],
      example: `${ACCOUNT} --from alice`,
    },
    withdrawDelegatorReward: {
      name: "withdraw-rewards",
      summary: "Collect the rewards of one delegation",
      example: `${VALIDATOR} --from alice`,
    },
    withdrawValidatorCommission: {
      summary: "Collect a validator's commission",
      args: ["validator_address"],
      example: `${VALIDATOR} --from operator`,
    },
    fundCommunityPool: {
      summary: "Give coins to the community pool",
      args: ["amount..."],
      example: "1000upokt --from alice",
    },
    depositValidatorRewardsPool: {
      name: "fund-validator-rewards-pool",
      summary: "Give coins to a validator and its delegators",
      args: ["validator_address", "amount..."],
      example: `${VALIDATOR} 1000upokt --from alice`,
    },
    communityPoolSpend: {
      name: "community-pool-spend-proposal",
      route: "proposal",
      summary: "Pay from the community pool, by a proposal",
      args: ["recipient", "amount..."],
      example: `${ACCOUNT} 1000upokt --title Title --summary Why --from alice`,
    },
    updateParams: {
      name: "update-params-proposal",
      route: "proposal",
      summary: "Replace the distribution parameters, by a proposal",
      args: ["params"],
      example: "params.json --title Title --summary Why --deposit 1000000upokt --from alice",
    },
  },
  query: {
    params: { summary: "Show the distribution parameters" },
    communityPool: { summary: "Show what the community pool holds" },
    validatorDistributionInfo: { summary: "Show an operator's own rewards and commission", ...ofValidator },
    validatorOutstandingRewards: {
      summary: "Show what a validator and its delegators have yet to collect",
      ...ofValidator,
    },
    validatorCommission: { name: "commission", summary: "Show a validator's uncollected commission", ...ofValidator },
    validatorSlashes: {
      name: "slashes",
      summary: "List a validator's slashes",
      args: ["validator_address", "starting_height", "ending_height"],
      example: `${VALIDATOR} 0 100`,
    },
    delegationRewards: {
      name: "rewards-by-validator",
      summary: "Show the rewards of one delegation",
      args: ["delegator_address", "validator_address"],
      example: `${ACCOUNT} ${VALIDATOR}`,
    },
    delegationTotalRewards: { name: "rewards", summary: "Show all of an account's rewards", ...ofDelegator },
    delegatorValidators: { summary: "List the validators that an account stakes with", ...ofDelegator },
    delegatorWithdrawAddress: { summary: "Show where an account's rewards are paid", ...ofDelegator },
  },
};
