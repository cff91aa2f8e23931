export { type Allowance, expirationOf, packAllowance, unpackAllowance } from "./allowance.js";
export { spendAllowance } from "./spend-allowance.js";
export { validateAllowance } from "./validate-allowance.js";
