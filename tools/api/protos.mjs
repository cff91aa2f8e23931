import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";

const BUF = createRequire(import.meta.url).resolve("@bufbuild/buf/bin/buf");
const FOUND_PROBLEMS = 100;

const buf = (cwd, args) => spawnSync(process.execPath, [BUF, ...args], { cwd, maxBuffer: 64 << 20 });

/** A buf workspace's descriptors, without comments. Committed, they are a baseline that needs no tag or remote. */
export function protoImage(workspace) {
  const { status, stdout, stderr } = buf(workspace, ["build", "--exclude-source-info", "--output", "-"]);
  if (status !== 0) throw new Error(`buf build failed:\n${stderr}`);
  return stdout;
}

export function breakingProtoChanges(workspace, baseline) {
  const { status, stdout, stderr } = buf(workspace, ["breaking", "--against", baseline]);
  if (status !== 0 && status !== FOUND_PROBLEMS) throw new Error(`buf breaking failed:\n${stderr}`);
  return `${stdout}`.split("\n").filter(Boolean);
}
