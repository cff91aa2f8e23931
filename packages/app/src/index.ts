export { type PocketChainOptions, type PocketKeepers, type PocketUpgrade, pocketChain } from "./chain.js";
