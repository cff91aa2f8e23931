import type { CliHints } from "@satchel-chain/core";

export const sharedCli: CliHints = {
  tx: {
    updateParam: { summary: "Change one shared parameter (governance only)" },
    updateParams: { summary: "Replace all shared parameters (governance only)" },
  },
  query: {
    params: { summary: "Show the live session timing and prices" },
    paramsAtHeight: { summary: "Show the parameters in force at a height", args: ["height"], example: "120" },
  },
};
