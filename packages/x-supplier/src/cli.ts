import type { CliHints } from "@satchel-chain/core";

export const supplierCli: CliHints = {
  tx: {
    stakeSupplier: {
      name: "stake-supplier",
      summary: "Stake a supplier, or change its stake, owner or services",
      example: "--config supplier.yaml --from supplier1",
    },
    unstakeSupplier: {
      name: "unstake-supplier",
      summary: "Start unbonding a supplier, as its owner or its operator",
      args: ["operator_address"],
      example: "pokt1... --from supplier1",
    },
    updateParam: { summary: "Change one parameter of suppliers, as the authority" },
    updateParams: { summary: "Replace all parameters of suppliers, as the authority" },
  },
  query: {
    params: { summary: "Show the minimum stake and the staking fee", printsDefaults: true },
    supplier: {
      name: "show-supplier",
      aliases: ["supplier", "s"],
      shortFlags: { dehydrated: "d" },
      summary: "Show a supplier's stake and services",
      args: ["operator_address"],
      example: "pokt1... --dehydrated",
    },
    allSuppliers: {
      name: "list-suppliers",
      aliases: ["suppliers", "ls"],
      shortFlags: { dehydrated: "d", service_id: "s" },
      summary: "List suppliers, optionally by service, owner or operator",
      example: "--service-id anvil",
    },
  },
};
