// Serves this checkout's packages to npm until Ctrl-C. Its one argument is the port.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { workspacePackages } from "../scripts/workspace.mjs";
import { pack, serveRegistry } from "./local-registry.mjs";

const folder = mkdtempSync(join(tmpdir(), "satchel-packages-"));
try {
  const dirs = workspacePackages().map(({ dir }) => dir);
  const { url } = await serveRegistry(pack(dirs, folder), Number(process.argv[2] ?? 4873));
  console.log(`Serving ${dirs.length} packages. In the project that is to install them, run:\n`);
  console.log(`  npm config set --location=project @satchel-chain:registry ${url}`);
} finally {
  rmSync(folder, { recursive: true });
}
