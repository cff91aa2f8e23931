// Builds the package in the current folder, as `npx nx build x-session` does.
import { tsupOptions } from "./scripts/tsup-options.mjs";

export default tsupOptions(process.cwd());
