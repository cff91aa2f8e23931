import type { CliHints } from "@satchel-chain/core";

export const gatewayCli: CliHints = {
  printsDefaults: true,
  tx: {
    stakeGateway: { summary: "Stake a gateway, or raise its stake", example: "--config gateway.yaml --from gateway1" },
    unstakeGateway: { summary: "Begin to unbond a gateway", example: "--from gateway1" },
    updateGatewayMetadata: { summary: "Set the card that describes a gateway" },
    updateParam: { summary: "Change one gateway parameter (governance only)" },
    updateParams: { summary: "Replace all gateway parameters (governance only)" },
  },
  query: {
    params: { summary: "Show the minimum stake of a gateway" },
    gateway: { name: "show-gateway", summary: "Show a gateway", args: ["address"], example: "pokt1..." },
    allGateways: { name: "list-gateway", summary: "List the gateways", example: "--dehydrated" },
  },
};
