import { pocketBinary, runNode } from "./index.js";

await runNode({ ...pocketBinary, name: "satcheld" });
