import { quickpickle } from "quickpickle";
import { configDefaults, defineConfig } from "vitest/config";

// Tests import the packages' sources. Those that start a process or a thread use the build, so `npm test` makes one.
const conditions = ["satchel-source", "node"];

/** Each starts dozens of processes or pages, and takes half a minute or more. `npm run test:long` runs them, and so does CI. */
export const LONG_TESTS = [
  "tests/cli/captures.test.ts",
  "tests/dashboard/{any-node,localnet}.test.ts",
  "tests/validators/{network,one-node,localnet}.test.ts",
  "tests/relayminer/{cluster,faults}.test.ts",
  "tests/workbench/cli.test.ts",
];

export default defineConfig({
  // Turns features/*.feature into tests.
  plugins: [quickpickle({ stepTimeout: 60_000 })],
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ["{packages,apps}/*/{src,test}/**/*.test.ts", "{conformance,tests}/**/*.test.ts"],
    exclude: [...configDefaults.exclude, ...LONG_TESTS],
    // Loading the modules once for each worker saves most of the run. What they share are caches, which change no result.
    isolate: false,
    // A second run, and each package's own under nx, need not compile the sources again.
    experimental: { fsModuleCache: true },
    // The end-to-end tests mostly wait, so one worker for each core is not too many.
    maxWorkers: "100%",
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
