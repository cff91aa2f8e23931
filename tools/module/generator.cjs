const { execSync } = require("node:child_process");
const { join } = require("node:path");
const { generateFiles, names, readJson } = require("@nx/devkit");

module.exports = function generateModule(tree, { name }) {
  const dir = `packages/x-${name}`;
  const protoDir = `proto/satchel/${name}/v1`;
  const taken = [dir, protoDir].find((path) => tree.exists(path));
  if (taken) throw new Error(`${taken} already exists`);

  const values = {
    name,
    Name: names(name).className,
    core: readJson(tree, "packages/core/package.json"),
    testkit: readJson(tree, "packages/testkit/package.json"),
  };
  generateFiles(tree, join(__dirname, "package"), dir, values);
  generateFiles(tree, join(__dirname, "proto"), protoDir, values);

  return () => {
    // The package cannot be built before its types are generated, so the install must not try.
    const commands = ["npm install --ignore-scripts --no-audit", "npm run generate", `npx biome check --write ${dir}`];
    for (const command of commands) execSync(command, { cwd: tree.root, stdio: "inherit" });
  };
};
