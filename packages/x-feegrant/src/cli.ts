import type { CliHints } from "@satchel-chain/core";

export const cli: CliHints = {
  tx: {
    grantAllowance: { name: "grant", summary: "Offer to pay another account's fees" },
    revokeAllowance: {
      name: "revoke",
      summary: "Stop paying an account's fees",
      args: ["granter", "grantee"],
      example: "alice pokt1...",
    },
    pruneAllowances: { name: "prune", summary: "Remove up to 75 expired allowances", example: "--from alice" },
  },
  query: {
    allowance: {
      name: "grant",
      summary: "Show the allowance from one account to another",
      args: ["granter", "grantee"],
      example: "pokt1... pokt1...",
    },
    allowances: {
      name: "grants-by-grantee",
      summary: "List the allowances that an account holds",
      args: ["grantee"],
      example: "pokt1...",
    },
    allowancesByGranter: {
      name: "grants-by-granter",
      summary: "List the allowances that an account gave",
      args: ["granter"],
      example: "pokt1...",
    },
  },
};
