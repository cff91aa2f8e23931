import type { CliHints } from "@satchel-chain/core";

export const cli: CliHints = {
  tx: {
    updateParams: {
      name: "update-params-proposal",
      route: "proposal",
      summary: "Replace the parameters, by a proposal",
      args: ["params"],
      example: `'{"max_memo_characters":"512","tx_sig_limit":"7","tx_size_cost_per_byte":"10","sig_verify_cost_ed25519":"590","sig_verify_cost_secp256k1":"1000"}'`,
    },
  },
  query: {
    accounts: { summary: "List all accounts", example: "--page-limit 10" },
    account: { summary: "Show an account", args: ["address"], example: "pokt1..." },
    accountInfo: { summary: "Show the fields that every kind of account has", args: ["address"], example: "pokt1..." },
    accountAddressByID: {
      name: "address-by-acc-num",
      summary: "Find the address that has an account number",
      args: ["account_id"],
      example: "12",
    },
    params: { summary: "Show the parameters" },
    moduleAccounts: { summary: "List the modules' accounts" },
    moduleAccountByName: { name: "module-account", summary: "Show a module's account", args: ["name"], example: "gov" },
    bech32Prefix: { name: "bech32-prefix", summary: "Show the prefix of this chain's addresses" },
    addressBytesToString: {
      summary: "Write an address's bytes as bech32",
      args: ["address_bytes"],
      example: "e1/iK1RG98Yuon+Ov3Ha3z+UvbI=",
    },
    addressStringToBytes: { summary: "Show the bytes of an address", args: ["address_string"], example: "pokt1..." },
  },
};
