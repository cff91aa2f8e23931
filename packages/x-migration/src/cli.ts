import type { CliHints } from "@satchel-chain/core";

const RECOVERY_ARGS = ["morse_src_address", "shannon_dest_address"];

export const migrationCli: CliHints = {
  tx: {
    importMorseClaimableAccounts: {
      name: "import-morse-accounts",
      summary: "Import the accounts of a Morse snapshot, as the authority",
    },
    claimMorseAccount: { name: "claim-account", summary: "Claim the balance of a Morse account that has no stake" },
    claimMorseApplication: { name: "claim-application", summary: "Claim a Morse application and stake it here" },
    claimMorseSupplier: { name: "claim-supplier", summary: "Claim a Morse node and stake it here as a supplier" },
    recoverMorseAccount: {
      name: "recover-account",
      summary: "Move a Morse account that is on the allow list, as the authority",
      args: RECOVERY_ARGS,
      example: "DAO pokt1... --from pnf",
    },
    adminRecoverMorseAccount: {
      name: "admin-recover-account",
      summary: "Move any unclaimed Morse account, as the authority",
      args: RECOVERY_ARGS,
      example: "DAO pokt1... --from pnf",
    },
    updateParams: { summary: "Replace all parameters of the migration, as the authority" },
  },
  query: {
    params: { summary: "Show whether claims are open, and whether they are free" },
    morseClaimableAccount: {
      name: "show-morse-claimable-account",
      summary: "Show an imported Morse account, and who claimed it",
      args: ["address"],
      example: "DAO",
    },
    morseClaimableAccountAll: { name: "list-morse-claimable-account", summary: "List the imported Morse accounts" },
  },
};
