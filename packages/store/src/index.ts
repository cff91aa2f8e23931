export * from "./branch/index.js";
