import type { CliHints } from "@satchel-chain/core";

export const slashingCli: CliHints = {
  tx: {
    unjail: { summary: "Bring your validator back once its time in jail is over", example: "--from operator" },
    updateParams: {
      name: "update-params-proposal",
      route: "proposal",
      summary: "Replace the slashing parameters, by a proposal",
      args: ["params"],
      example: "params.json --title Title --summary Why --deposit 1000000upokt --from alice",
    },
  },
  query: {
    params: { summary: "Show the slashing parameters" },
    signingInfo: {
      summary: "Show a validator's missed blocks and time in jail",
      args: ["cons_address"],
      example: "poktvalcons1ah7tnzutcap2pgjjwpke67njxcc9jgqk3jrlsv",
    },
    signingInfos: { summary: "List every validator's missed blocks and time in jail" },
  },
};
