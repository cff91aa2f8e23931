import type { CliHints } from "@satchel-chain/core";

const byService = { args: ["serviceId"], example: "eth" };
const byServiceAndHeight = { args: ["serviceId", "blockHeight"], example: "eth 120" };

export const serviceCli: CliHints = {
  tx: {
    addService: { summary: "Add a service, or change one that you own" },
    transferService: {
      summary: "Give a service to another owner",
      args: ["service_id", "new_owner_address"],
      example: "eth pokt1... --from owner",
    },
    updateParam: { summary: "Change one service parameter (governance only)" },
    updateParams: { summary: "Replace all service parameters (governance only)" },
  },
  query: {
    params: { summary: "Show the fee for a service and the target number of relays" },
    service: { name: "show-service", summary: "Show a service", args: ["id"], example: "eth" },
    allServices: { summary: "List the services", example: "--dehydrated" },
    relayMiningDifficulty: { summary: "Show a service's newest difficulty", ...byService },
    relayMiningDifficultyAll: { summary: "List the newest difficulty of every service that has one" },
    relayMiningDifficultyAtHeight: { summary: "Show the difficulty in force at a height", ...byServiceAndHeight },
    relayMiningDifficultyHistory: { summary: "List a service's difficulties, oldest first", ...byService },
    computeUnitsPerRelayAtHeight: { summary: "Show a relay's compute units at a height", ...byServiceAndHeight },
    computeUnitsPerRelayHistory: { summary: "List the changes to a service's compute units", ...byService },
  },
};
