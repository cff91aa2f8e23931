import type { CliHints } from "@satchel-chain/core";

export const mintCli: CliHints = {
  tx: {
    updateParams: {
      name: "update-params-proposal",
      route: "proposal",
      summary: "Replace the inflation parameters, by a proposal",
      args: ["params"],
      example: "params.json --title Title --summary Why --deposit 1000000upokt --from alice",
    },
  },
  query: {
    params: { summary: "Show the inflation parameters" },
    inflation: { summary: "Show the present yearly inflation" },
    annualProvisions: { summary: "Show what a year would mint at the present inflation" },
  },
};
