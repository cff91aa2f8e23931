export { type Account, type AccountKind, FEE_COLLECTOR, type Permission } from "./account.js";
export { isSignedBy, readBits, type Signature } from "./ante/signatures.js";
export { addressOfCredential } from "./credentials.js";
export { feePriority, meetsMinimumFee, minimumFee } from "./fees.js";
export { addressOfKey, type PublicKey, readPublicKey } from "./public-keys.js";
export { type TextualDocument, textualSignBytes } from "./textual/sign-bytes.js";
