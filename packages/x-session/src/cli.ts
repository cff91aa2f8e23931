import type { CliHints } from "@satchel-chain/core";

export const sessionCli: CliHints = {
  printsDefaults: true,
  tx: {
    updateParam: { summary: "Change one parameter of sessions from the next one on, as the authority" },
    updateParams: { summary: "Replace all parameters of sessions from the next one on, as the authority" },
  },
  query: {
    params: { summary: "Show how many suppliers serve a session" },
    getSession: {
      name: "get-session",
      summary: "Show an application's session and its suppliers, at a height or now",
      args: ["application_address", "service_id", "block_height?"],
      example: "pokt1... anvil 42",
    },
  },
};
