// A read-only npm registry on loopback, so that packed packages install as published ones would: by name and range.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { readManifest, root } from "../scripts/workspace.mjs";

/** Packs the built packages in `dirs`, and gives each one's manifest and tarball. */
export function pack(dirs, destination) {
  const args = ["pack", "--json", "--ignore-scripts", "--pack-destination", destination, ...dirs];
  const packed = Object.values(JSON.parse(execFileSync("npm", args, { cwd: root, maxBuffer: 64 << 20 })));
  return dirs.map(readManifest).map((manifest) => {
    const { filename } = packed.find(({ name, version }) => name === manifest.name && version === manifest.version);
    return { manifest, tarball: join(destination, filename) };
  });
}

/** A package's first release in the list is its `latest`. */
export async function serveRegistry(releases, port = 0) {
  const routes = new Map();
  const server = createServer((request, response) => {
    const found = routes.get(request.url.replace(/%2f/i, "/"));
    response.writeHead(found ? 200 : 404, { "cache-control": "no-store" });
    response.end(Buffer.isBuffer(found) ? found : JSON.stringify(found ?? { error: "no such package" }));
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;

  for (const { manifest, tarball } of releases) {
    const { name, version } = manifest;
    const bytes = readFileSync(tarball);
    const path = `/${name}/-/${version}.tgz`;
    const integrity = `sha512-${createHash("sha512").update(bytes).digest("base64")}`;
    const listing = routes.get(`/${name}`) ?? { name, "dist-tags": { latest: version }, versions: {} };
    listing.versions[version] = { ...manifest, dist: { tarball: url + path, integrity } };
    routes.set(`/${name}`, listing).set(path, bytes);
  }
  return { url, close: () => void server.close().closeAllConnections() };
}
