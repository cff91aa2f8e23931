// What people do with the repository itself. It runs in a copy that has one commit, and no remote or tags.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inc } from "semver";
import { beforeAll, describe, expect, test } from "vitest";
import { readManifest, root } from "../../../scripts/workspace.mjs";
import { suiteScope } from "../../support/resources.js";
import { replaceIn } from "../files.js";
import { emptyProject } from "./project.js";

const copy = emptyProject(suiteScope());
const git = (...args: string[]) =>
  copy.run("git", "-c", "user.name=test", "-c", "user.email=test@example.com", ...args);
const nx = (...args: string[]) => copy.run("npx", "nx", ...args);
const versionOf = (name: string) => readManifest(join(copy.dir, "packages", name)).version;

beforeAll(async () => {
  const files = execFileSync("git", ["ls-files", "-coz", "--exclude-standard"], { cwd: root, encoding: "utf8" });
  for (const file of files.split("\0")) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(copy.dir, file));
  }
  await git("init", "--initial-branch=main");
  await git("add", ".");
  await git("commit", "--message=Copy");
});

test("installed from git, it gives a working satchel and satcheld", async () => {
  const user = emptyProject();
  await user.install(`git+${pathToFileURL(copy.dir)}`);
  const output = await user.run(
    "node_modules/.bin/satchel",
    ..."localnet --block-time 0 --sessions 1 --random-ports".split(" "),
  );
  expect(output).toMatch(/minted/i);
  expect((await user.run("node_modules/.bin/satcheld", "version")).trim()).toBe(versionOf("app"));
});

describe("in a clone", () => {
  beforeAll(() => copy.run("npm", "ci").then(() => {}));

  test("`nx release` moves one package, and those that depend on it", async () => {
    const [gateway, bank, app] = ["x-gateway", "x-bank", "app"].map(versionOf);
    await copy.run("npm", "run", "api", "--", "--accept-breaking");
    await nx("release", "plan", "patch", "--projects=x-gateway", "--only-touched=false", "--message=Mend a gateway.");
    await nx("release", "--first-release", "--skip-publish", "--dry-run").then((output) => {
      expect(output).toContain("Mend a gateway.");
    });
    await nx("release", "version", "--no-stage-changes");
    expect(["x-gateway", "x-bank", "app"].map(versionOf)).toEqual([inc(gateway, "patch"), bank, inc(app, "patch")]);
  });

  test("a generated module builds, and passes its test alone", async () => {
    await copy.run("npm", "run", "new-module", "--", "notes");
    await nx("build", "x-notes");
    expect(readFileSync(join(copy.dir, "packages/x-notes/dist/index.d.ts"), "utf8")).toContain("notesModule");
    await copy.run("npx", "tsc", "-p", "packages/x-notes");
    await copy.run("npx", "buf", "lint");
    expect(await nx("test", "x-notes", "--", "--no-color")).toMatch(/Test Files +1 passed \(1\)/);
  });

  test("`npm run api` refuses a breaking change to a proto and to an export", async () => {
    replaceIn(join(copy.dir, "proto/pocket/gateway/tx.proto"), "stake = 2", () => "stake = 9");
    replaceIn(join(copy.dir, "packages/x-gateway/src/index.ts"), /^.*gatewayParams.*$/m, () => "");
    await expect(copy.run("npm", "run", "api", "--", "--check")).rejects.toThrow(
      /"stake" on message "MsgStakeGateway" was deleted.*removed or changed: \[\.\] const gatewayParams/s,
    );
  });
});
