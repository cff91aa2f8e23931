import { coin } from "@satchel-chain/core";
import { runNode } from "@satchel-chain/node";
import { chainWith, odometerV2 } from "./chain.js";

const v2 = {
  name: "v2",
  handler: (ctx, { keepers }) => keepers.bank.mint(ctx, "mint", [coin(7n, "ugift")]),
};

await runNode({ name: "odometerd", chain: (options) => chainWith(odometerV2, { ...options, upgrades: [v2] }) });
