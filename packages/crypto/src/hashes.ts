import { platform } from "#platform";
import type { Hash } from "./backend.js";

export const sha256: Hash = platform.sha256;
export const sha3_256: Hash = platform.sha3_256;
export const sha3_512: Hash = platform.sha3_512;
export const ripemd160: Hash = platform.ripemd160;
