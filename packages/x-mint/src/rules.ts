export { nextProvision, type Provision } from "./inflation.js";
