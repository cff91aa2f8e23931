// The one build set-up. It runs in a package's folder and takes the entry points from its package.json.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { defineConfig } from "tsup";
import ts from "typescript";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

const sources = readdirSync("src", { recursive: true, encoding: "utf8" })
  .map((path) => `src/${path.replaceAll("\\", "/")}`)
  .filter((path) => path.endsWith(".ts") && !/\.(test|d)\.ts$/.test(path));

const outputName = (source: string): string => source.slice("src/".length, -".ts".length);

/** The source files that an `exports` or `imports` map names, under any condition. */
function sourcesIn(target: unknown): string[] {
  if (typeof target !== "string") return Object.values(target ?? {}).flatMap(sourcesIn);
  const pattern = new RegExp(`^${target.slice("./".length).replace("*", "[^/]+")}$`);
  return sources.filter((source) => pattern.test(source));
}

/** Exports are annotated (`isolatedDeclarations`), so each file's types follow from that file alone. */
function writeDeclarations(): void {
  for (const source of sources) {
    const { outputText, diagnostics = [] } = ts.transpileDeclaration(readFileSync(source, "utf8"), {
      fileName: source,
      reportDiagnostics: true,
    });
    for (const { messageText } of diagnostics) {
      throw new Error(`${source}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
    }
    const path = `dist/${outputName(source)}.d.ts`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, outputText);
  }
}

export default defineConfig({
  entry: Object.fromEntries(sourcesIn([manifest.exports, manifest.imports]).map((path) => [outputName(path), path])),
  format: "esm",
  target: "es2023",
  // Whatever is not a relative path is resolved at run time, so export conditions keep working.
  external: [/^[^./]/],
  removeNodeProtocol: false,
  clean: true,
  silent: true,
  plugins: [{ name: "declarations", buildEnd: writeDeclarations }],
});
