import type { CliHints } from "@satchel-chain/core";

export const evidenceCli: CliHints = {
  tx: { submitEvidence: { summary: "Report a validator's fault, on a chain that takes such reports" } },
  query: {
    evidence: { summary: "Show one piece of evidence", args: ["hash"], example: "5F1C".repeat(16) },
    allEvidence: { name: "list", summary: "List the evidence on record" },
  },
};
