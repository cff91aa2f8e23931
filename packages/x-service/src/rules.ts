export * from "./difficulty.js";
export * from "./relay.js";
export * from "./relays-ema.js";
