import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/** The installed npm package that has the types of a protobuf package. */
export interface Owner {
  readonly name: string;
  readonly dir: string;
}

interface Manifest {
  readonly name: string;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
  readonly satchel?: { readonly protos?: readonly string[] };
}

const readManifest = (dir: string): Manifest => JSON.parse(readFileSync(join(dir, "package.json"), "utf8"));

function installedDir(name: string, from: string): string | undefined {
  const folders = createRequire(join(from, "package.json")).resolve.paths(name) ?? [];
  const dir = folders.map((folder) => join(folder, name)).find((each) => existsSync(join(each, "package.json")));
  return dir && realpathSync(dir);
}

/** By protobuf package, among what a project depends on and what those owners depend on. The nearest wins. */
export function findOwners(project: string): Map<string, Owner> {
  const owners = new Map<string, Owner>();
  const queue = new Set([project]);
  for (const from of queue) {
    const { dependencies, peerDependencies } = readManifest(from);
    for (const name of Object.keys({ ...dependencies, ...peerDependencies })) {
      const dir = installedDir(name, from);
      if (!dir) continue;
      for (const protoPackage of readManifest(dir).satchel?.protos ?? []) {
        if (!owners.has(protoPackage)) owners.set(protoPackage, { name, dir });
        queue.add(dir);
      }
    }
  }
  return owners;
}
