export { pack, typeUrl, unpack, unpackAny } from "./any.js";
export { decode } from "./decode.js";
export { encode } from "./encode.js";
export { make } from "./make.js";
export type { TypeRegistry } from "./registry.js";
export { signersOf } from "./signers.js";
