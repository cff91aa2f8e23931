// A package with a `page` folder ships it as `dist/page`, with its libraries and font inside.
import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.mjs";

/** The licences of the libraries that went into a bundle. */
function noticesOf({ inputs }) {
  const folders = Object.keys(inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const noticeOf = (folder) =>
    `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(join(root, folder, "LICENSE"))}`;
  return [...new Set(folders)].map(noticeOf).join("\n\n");
}

export async function bundlePage(dir) {
  const [source, outdir] = [join(dir, "page"), join(dir, "dist/page")];
  if (!existsSync(source)) return;
  const { build } = await import("esbuild");
  const { metafile } = await build({
    entryPoints: [join(source, "main.tsx"), join(source, "main.css")],
    outdir,
    absWorkingDir: root,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2023",
    loader: { ".woff2": "file" },
    assetNames: "[name]",
    metafile: true,
  });
  for (const name of ["index.html", "icon.svg"]) copyFileSync(join(source, name), join(outdir, name));
  writeFileSync(join(outdir, "NOTICES.txt"), noticesOf(metafile));
}
