import type { CliHints, CommandHint } from "@satchel-chain/core";

const urls: CommandHint = { route: "direct", args: ["msg_type_urls..."], example: "/cosmos.bank.v1beta1.MsgMultiSend" };

export const circuitCli: CliHints = {
  tx: {
    authorizeCircuitBreaker: {
      name: "authorize",
      summary: "Let an account trip and reset the breaker",
      args: ["grantee", "permissions"],
      example: `pokt1... '{"level":"LEVEL_ALL_MSGS"}'`,
    },
    tripCircuitBreaker: { name: "disable", summary: "Stop messages of these types from running", ...urls },
    resetCircuitBreaker: { name: "reset", summary: "Let messages of these types run again", ...urls },
  },
  query: {
    account: { summary: "Show an account's permissions", args: ["address"], example: "pokt1..." },
    accounts: { summary: "List the accounts that have permissions" },
    disabledList: { summary: "List the disabled message types" },
  },
};
