import type { CliHints } from "@satchel-chain/core";

export const cli: CliHints = {
  tx: {
    send: {
      summary: "Send coins to an account",
      args: ["from_address", "to_address", "amount..."],
      example: "alice pokt1... 1000upokt",
    },
    multiSend: { summary: "Send coins to several accounts" },
    setSendEnabled: {
      name: "set-send-enabled-proposal",
      route: "proposal",
      summary: "Allow or forbid sending a denomination, by a proposal",
      args: ["send_enabled..."],
      example: `'{"denom":"mact","enabled":false}'`,
    },
    updateParams: {
      name: "update-params-proposal",
      route: "proposal",
      summary: "Replace the parameters, by a proposal",
      args: ["params"],
      example: `'{"default_send_enabled":true}'`,
    },
  },
  query: {
    balance: {
      summary: "Show an account's balance of one denomination",
      args: ["address", "denom"],
      example: "pokt1... upokt",
    },
    allBalances: { name: "balances", summary: "Show an account's balances", args: ["address"], example: "pokt1..." },
    spendableBalances: {
      summary: "Show an account's balances, less what is locked",
      args: ["address"],
      example: "pokt1...",
    },
    spendableBalanceByDenom: {
      name: "spendable-balance",
      summary: "Show how much of one denomination an account can send",
      args: ["address", "denom"],
      example: "pokt1... upokt",
    },
    totalSupply: { aliases: ["total"], summary: "Show how much exists of each denomination" },
    supplyOf: {
      name: "total-supply-of",
      summary: "Show how much exists of one denomination",
      args: ["denom"],
      example: "upokt",
    },
    params: { summary: "Show the parameters" },
    denomsMetadata: { summary: "List the descriptions of denominations" },
    denomMetadata: { summary: "Show a denomination's description", args: ["denom"], example: "upokt" },
    denomMetadataByQueryString: { summary: "The same as denom-metadata", example: "--denom upokt" },
    denomOwners: { summary: "List the accounts that hold a denomination", args: ["denom"], example: "upokt" },
    denomOwnersByQuery: { summary: "The same as denom-owners", example: "--denom upokt" },
    sendEnabled: {
      summary: "List the denominations that have their own setting for sending",
      args: ["denoms...?"],
      example: "upokt",
    },
  },
};
