import type { CliHints } from "@satchel-chain/core";

export const cli: CliHints = {
  tx: {
    grant: { summary: "Let another account send one type of message for you" },
    exec: {
      summary: "Run messages for those who granted them to you",
      example: "tx.json --from bob",
    },
    revoke: {
      summary: "Take a grant back",
      args: ["grantee", "msg_type_url"],
      example: "pokt1... /cosmos.bank.v1beta1.MsgSend --from alice",
    },
  },
  query: {
    grants: {
      summary: "List the grants from one account to another",
      args: ["granter", "grantee", "msg_type_url?"],
      example: "pokt1... pokt1... /cosmos.bank.v1beta1.MsgSend",
    },
    granterGrants: {
      name: "grants-by-granter",
      summary: "List the grants that an account gave",
      args: ["granter"],
      example: "pokt1...",
    },
    granteeGrants: {
      name: "grants-by-grantee",
      summary: "List the grants that an account holds",
      args: ["grantee"],
      example: "pokt1...",
    },
  },
};
