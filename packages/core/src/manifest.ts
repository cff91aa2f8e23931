import manifest from "../package.json" with { type: "json" };
import type { Manifest } from "./module.js";

export const coreManifest: Manifest = { name: manifest.name, version: manifest.version };
