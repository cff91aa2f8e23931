// Builds every package that has changed. No build reads another's output, so they all run in this one
// process: starting npm and tsup for each package takes far longer than the work itself.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { filesBelow, root, sourceFiles, workspacePackages } from "./workspace.mjs";

const RECORD = join(root, "node_modules/.cache/satchel/built.json");
const SET_UP = ["scripts/tsup-options.mjs", "scripts/bundle-page.mjs", "tsconfig.base.json"].map((path) =>
  join(root, path),
);

/** Changes when any input of the build does. */
function fingerprint(dir) {
  const hash = createHash("sha256");
  const files = ["src", "page"].flatMap((name) => filesBelow(join(dir, name)).map((file) => join(dir, name, file)));
  for (const path of [...SET_UP, join(dir, "package.json"), ...files.filter((file) => !file.endsWith(".test.ts"))]) {
    hash.update(path).update(readFileSync(path));
  }
  return hash.digest("hex");
}

const outputTime = (dir) => statSync(join(dir, "dist"), { throwIfNoEntry: false })?.mtimeMs;

const built = existsSync(RECORD) ? JSON.parse(readFileSync(RECORD, "utf8")) : {};
const stale = workspacePackages()
  .filter(({ dir }) => sourceFiles(dir).length > 0)
  .map(({ dir, manifest }) => ({ dir, name: manifest.name, inputs: fingerprint(dir) }))
  .filter(({ dir, name, inputs }) => built[name] !== `${inputs} ${outputTime(dir)}`);

async function buildOne({ dir, name, inputs }) {
  const [{ build }, { tsupOptions }] = await Promise.all([import("tsup"), import("./tsup-options.mjs")]);
  delete built[name];
  try {
    await build({ ...tsupOptions(dir), config: false });
    built[name] = `${inputs} ${outputTime(dir)}`;
  } catch (error) {
    console.error(`${name} did not build: ${error.message}`);
    process.exitCode = 1;
  }
}

if (stale.length > 0) {
  console.error(`Building ${stale.length === 1 ? stale[0].name : `${stale.length} packages`}…`);
  await Promise.all(stale.map(buildOne));
  mkdirSync(dirname(RECORD), { recursive: true });
  writeFileSync(RECORD, JSON.stringify(built));
}
