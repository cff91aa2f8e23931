import type { CliHints } from "@satchel-chain/core";

export const proofCli: CliHints = {
  printsDefaults: true,
  tx: {
    createClaim: {
      name: "create-claim",
      summary: "Claim a session's relays: its header as JSON in base64, and the trie's root in base64",
      args: ["session_header", "root_hash"],
      example: '"$(base64 -w0 header.json)" "$(base64 -w0 root.bin)" --from supplier1',
    },
    submitProof: {
      name: "submit-proof",
      summary: "Prove a claim: the session's header as JSON in base64, and the closest proof in base64",
      args: ["session_header", "proof"],
      example: '"$(base64 -w0 header.json)" "$(base64 -w0 proof.bin)" --from supplier1',
    },
    updateParam: { summary: "Change one parameter of proofs, as the authority" },
    updateParams: { summary: "Replace all parameters of proofs, as the authority" },
  },
  query: {
    params: { summary: "Show when a proof is required, its fee and the penalty for missing one" },
    claim: {
      name: "show-claim",
      summary: "Show a supplier's claim for a session",
      args: ["session_id", "supplier_operator_address"],
      example: "5f3a... pokt1...",
    },
    allClaims: {
      name: "list-claims",
      summary: "List the claims that await settlement: all, or those of one supplier, session or end height",
      example: "--session-end-height 120",
    },
    proof: {
      name: "show-proof",
      summary: "Show a proof that has not been judged yet",
      args: ["session_id", "supplier_operator_address"],
      example: "5f3a... pokt1...",
    },
    allProofs: {
      name: "list-proofs",
      summary: "List the proofs that have not been judged yet. A block judges and drops its own",
      example: "--supplier-operator-address pokt1...",
    },
  },
};
