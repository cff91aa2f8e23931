export * as paramsErrors from "./errors.js";
export * from "./gen/index.js";
export { paramsModule } from "./module.js";
