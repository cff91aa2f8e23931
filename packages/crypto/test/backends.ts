import { curves as nodeCurves } from "../src/node/curves.js";
import { platform as nodePlatform } from "../src/node/platform.js";
import { curves as portableCurves } from "../src/portable/curves.js";
import { platform as portablePlatform } from "../src/portable/platform.js";

export const node = { name: "node", curves: nodeCurves, platform: nodePlatform };
export const portable = { name: "portable", curves: portableCurves, platform: portablePlatform };
export const backends = [node, portable];
