export * from "./gen/index.js";
export { encodeGentx } from "./gentx.js";
export { genutilModule } from "./module.js";
export type { GenutilPorts } from "./ports.js";
