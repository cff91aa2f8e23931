import type { CliHints } from "@satchel-chain/core";

const ofClass = { args: ["class_id"], example: "badges" };
const ofToken = { args: ["class_id", "id"], example: "badges gold-1" };

export const nftCli: CliHints = {
  tx: {
    send: { summary: "Give a token away", args: ["class_id", "id", "receiver"], example: "badges gold-1 pokt1..." },
  },
  query: {
    balance: {
      summary: "Count an account's tokens of a class",
      args: ["owner", "class_id"],
      example: "pokt1... badges",
    },
    owner: { summary: "Show who owns a token", ...ofToken },
    supply: { summary: "Count a class's tokens", ...ofClass },
    nFTs: {
      name: "nfts",
      summary: "List tokens by class, by owner or by both",
      args: ["class_id?"],
      example: "badges",
    },
    nFT: { name: "nft", summary: "Show a token", ...ofToken },
    class: { summary: "Show a class", ...ofClass },
    classes: { summary: "List all classes" },
  },
};
