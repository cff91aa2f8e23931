import type { CliHints } from "@satchel-chain/core";

const VALIDATOR = "poktvaloper1tv5y5c8p2glsy6zm26crz8waefdqfmz0w83qgx";
const ofValidator = { args: ["validator_address"], example: `${VALIDATOR} --from admin` };

export const poaCli: CliHints = {
  tx: {
    createValidator: { summary: "Ask the admin for a place among the validators" },
    setPower: {
      summary: "Accept a validator or change its power, at 1000000 for each vote (admin only)",
      args: ["validator_address", "power"],
      example: `${VALIDATOR} 10000000 --from admin`,
    },
    removeValidator: { name: "remove", summary: "Remove a validator (the admin, or its operator)", ...ofValidator },
    removePending: { summary: "Turn down a pending validator (admin only)", ...ofValidator },
    updateStakingParams: { summary: "Replace all staking parameters (admin only)" },
  },
  query: {
    pendingValidators: { summary: "List the validators that wait for the admin" },
    consensusPower: { summary: "Show a validator's power", args: ["validator_address"], example: VALIDATOR },
    poaAuthority: { summary: "Show the admin's address" },
  },
};
