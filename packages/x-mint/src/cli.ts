import type { CliHints } from "@satchel-chain/core";

export const mintCli: CliHints = {
  tx: { updateParams: { summary: "Replace the inflation parameters (governance only)" } },
  query: {
    params: { summary: "Show the inflation parameters" },
    inflation: { summary: "Show the present yearly inflation" },
    annualProvisions: { summary: "Show what a year would mint at the present inflation" },
  },
};
