import type { CliHints } from "@satchel-chain/core";

const ACCOUNT = "pokt1y4jvvd7rshg0jm543tfza9e3lxyzntnstuhlsq";
const VALIDATOR = "poktvaloper1tv5y5c8p2glsy6zm26crz8waefdqfmz0w83qgx";
const OTHER = "poktvaloper16md8zyz63vs52jctulgftjdg5gprx0gkdgz2sr";
const ofValidator = { args: ["validator_addr"], example: VALIDATOR };
const ofDelegator = { args: ["delegator_addr"], example: ACCOUNT };
const ofPair = { args: ["delegator_addr", "validator_addr"], example: `${ACCOUNT} ${VALIDATOR}` };
const stakeChange = { args: ["validator_address", "amount"], example: `${VALIDATOR} 1000000upokt --from alice` };

export const stakingCli: CliHints = {
  tx: {
    createValidator: { summary: "Create a validator with a first stake of its own" },
    editValidator: { summary: "Change a validator's description, commission or minimum self-delegation" },
    delegate: { summary: "Stake tokens with a validator", ...stakeChange },
    undelegate: { name: "unbond", summary: "Start to take tokens back from a validator", ...stakeChange },
    beginRedelegate: {
      name: "redelegate",
      summary: "Move stake to another validator without unbonding",
      args: ["validator_src_address", "validator_dst_address", "amount"],
      example: `${VALIDATOR} ${OTHER} 1000000upokt --from alice`,
    },
    cancelUnbondingDelegation: {
      name: "cancel-unbond",
      summary: "Put unbonding tokens back with their validator",
      args: ["validator_address", "amount", "creation_height"],
      example: `${VALIDATOR} 1000000upokt 120 --from alice`,
    },
    updateParams: {
      name: "update-params-proposal",
      route: "proposal",
      summary: "Replace the staking parameters, by a proposal",
      args: ["params"],
      example: "params.json --title Title --summary Why --deposit 1000000upokt --from alice",
    },
  },
  query: {
    params: { summary: "Show the staking parameters" },
    pool: { summary: "Show how many tokens are bonded and not bonded" },
    historicalInfo: { summary: "Show the bonded validators of a recent block", args: ["height"], example: "120" },
    validators: { summary: "List validators" },
    validator: { summary: "Show a validator", ...ofValidator },
    validatorDelegations: { name: "delegations-to", summary: "List the delegations to a validator", ...ofValidator },
    validatorUnbondingDelegations: {
      name: "unbonding-delegations-from",
      summary: "List the unbondings from a validator",
      ...ofValidator,
    },
    delegation: { summary: "Show a delegation", ...ofPair },
    unbondingDelegation: { summary: "Show an account's unbondings from a validator", ...ofPair },
    delegatorValidator: { summary: "Show a validator, if the account stakes with it", ...ofPair },
    delegatorDelegations: { name: "delegations", summary: "List an account's delegations", ...ofDelegator },
    delegatorUnbondingDelegations: {
      name: "unbonding-delegations",
      summary: "List an account's unbondings",
      ...ofDelegator,
    },
    delegatorValidators: { summary: "List the validators that an account stakes with", ...ofDelegator },
    redelegations: {
      name: "redelegation",
      summary: "Show an account's redelegations",
      args: ["delegator_addr", "src_validator_addr", "dst_validator_addr?"],
      example: `${ACCOUNT} ${VALIDATOR} ${OTHER}`,
    },
  },
};
