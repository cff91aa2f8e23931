import type { CliHints } from "@satchel-chain/core";

const byGateway = { args: ["gateway_address"], example: "pokt1... --from app1" };

export const applicationCli: CliHints = {
  printsDefaults: true,
  tx: {
    stakeApplication: { summary: "Stake an application, or raise its stake", example: "--config app.yaml --from app1" },
    unstakeApplication: { summary: "Begin to unbond an application", example: "--from app1" },
    delegateToGateway: { summary: "Let a gateway sign relays for an application", ...byGateway },
    undelegateFromGateway: { summary: "Stop a gateway from signing, once this session ends", ...byGateway },
    transferApplication: {
      name: "transfer",
      summary: "Move an application and its stake to another address",
      args: ["source_address", "destination_address"],
      example: "pokt1... pokt1... --from app1",
    },
    updateParam: { summary: "Change one application parameter (governance only)" },
    updateParams: { summary: "Replace all application parameters (governance only)" },
  },
  query: {
    params: { summary: "Show the minimum stake and the limit on delegations" },
    application: { name: "show-application", summary: "Show an application", args: ["address"], example: "pokt1..." },
    allApplications: {
      name: "list-application",
      summary: "List the applications",
      example: "--delegatee-gateway-address pokt1...",
    },
  },
};
