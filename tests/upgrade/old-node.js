import { runNode } from "@satchel-chain/node";
import { chainWith, odometerV1 } from "./chain.js";

await runNode({ name: "odometerd", chain: (options) => chainWith(odometerV1, options) });
