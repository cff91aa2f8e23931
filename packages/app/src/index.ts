export { type PocketChainOptions, type PocketKeepers, pocketChain } from "./chain.js";
