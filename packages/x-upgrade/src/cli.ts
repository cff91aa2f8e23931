import type { CliHints } from "@satchel-chain/core";

export const upgradeCli: CliHints = {
  tx: {
    softwareUpgrade: { summary: "Schedule an upgrade, by a proposal" },
    cancelUpgrade: {
      name: "cancel-software-upgrade",
      aliases: ["cancel-upgrade-proposal"],
      route: "proposal",
      summary: "Cancel the scheduled upgrade, by a proposal",
      example: "--title Title --summary Why --from alice",
    },
  },
  query: {
    currentPlan: { name: "plan", summary: "Show the scheduled upgrade, if there is one" },
    appliedPlan: {
      name: "applied",
      summary: "Show the height at which an upgrade ran",
      args: ["name"],
      example: "v0.2.0",
    },
    moduleVersions: {
      aliases: ["module_versions"],
      summary: "List the modules' consensus versions",
      args: ["module_name?"],
    },
    authority: { summary: "Show who may schedule upgrades" },
    upgradedConsensusState: { summary: "Show IBC's state for an upgrade, which is empty without IBC" },
  },
};
