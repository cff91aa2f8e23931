import { defineConfig } from "vitest/config";

// These install packages and so need the npm registry, which `npm test` must not. `npm run test:packed` runs them.
export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ["*.check.ts"],
    globalSetup: "./registry.ts",
    maxWorkers: 2,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
