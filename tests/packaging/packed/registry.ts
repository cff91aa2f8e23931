import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { workspacePackages } from "../../../scripts/workspace.mjs";
import { pack, serveRegistry } from "../../../tools/local-registry.mjs";
import { buildNextReleases } from "./next-releases.js";

declare module "vitest" {
  interface ProvidedContext {
    registry: string;
    tarballs: [name: string, path: string][];
  }
}

/** Packs every package once, and serves the tarballs for the whole run. */
export default async function setUp(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), "satchel-packed-"));
  const dirs = workspacePackages().map(({ dir }) => dir);
  const releases = pack([...dirs, ...(await buildNextReleases(folder))], folder);
  const registry = await serveRegistry(releases);
  project.provide("registry", registry.url);
  project.provide(
    "tarballs",
    releases.slice(0, dirs.length).map(({ manifest, tarball }) => [manifest.name, tarball]),
  );
  return () => {
    registry.close();
    rmSync(folder, { recursive: true });
  };
}
