export { copyHome, DAO_MNEMONIC, editGenesis, initChain, type NodeProcess, spawnNode } from "./node.js";
export { freePort, freePorts, type Scope, suiteScope, tempDir, waitFor } from "./resources.js";
export { BIN, type Result, type Running, type RunOptions, run, satchel, spawnSatchel } from "./satchel.js";
