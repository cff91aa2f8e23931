import type { CliHints } from "@satchel-chain/core";

export const cli: CliHints = {
  tx: {
    createVestingAccount: {
      summary: "Fund a new account whose coins unlock evenly until a time, or all at once with --delayed",
      example: "pokt1... 1000000upokt 1893456000 --from alice",
    },
    createPermanentLockedAccount: {
      summary: "Fund a new account whose coins can be delegated but never sent",
      args: ["to_address", "amount"],
      example: "pokt1... 1000000upokt --from alice",
    },
    createPeriodicVestingAccount: { summary: "Fund a new account whose coins unlock in steps" },
  },
};
