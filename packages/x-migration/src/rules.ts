export { isWaivableClaim } from "./fee-waiver.js";
export { isClaimed, morseAccountStateHash, morseStakeStatus, totalTokens } from "./morse-account.js";
export { morseAddressOf, normalizeMorseAddress } from "./morse-address.js";
export { decryptMorseKey } from "./morse-key-file.js";
export { type MorseClaim, morseSignBytes, signMorseClaim, validateMorseSignature } from "./morse-signature.js";
