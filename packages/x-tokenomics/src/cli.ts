import type { CliHints } from "@satchel-chain/core";

export const tokenomicsCli: CliHints = {
  printsDefaults: true,
  tx: {
    updateParam: { summary: "Change one parameter of settlement, as the authority" },
    updateParams: { summary: "Replace all parameters of settlement, as the authority" },
  },
  query: {
    params: { summary: "Show what settlement mints, and who gets it" },
  },
};
