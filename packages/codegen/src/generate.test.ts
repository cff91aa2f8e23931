import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { generate } from "./generate.js";

function project(files: Record<string, string>) {
  const dir = mkdtempSync(join(tmpdir(), "satchel-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const all = { "package.json": '{ "dependencies": { "money": "1" } }', "src/gen/old.ts": "old", ...files };
  for (const [file, text] of Object.entries(all)) {
    mkdirSync(dirname(join(dir, file)), { recursive: true });
    writeFileSync(join(dir, file), text);
  }
  return { dir, generated: (file: string) => readFileSync(join(dir, "src/gen", file), "utf8") };
}

const proto = (name: string, body: string) => `syntax = "proto3"; package ${name}; ${body}`;

test("imports an installed package's types, and its own by path", () => {
  const { dir, generated } = project({
    "node_modules/money/package.json": '{ "satchel": { "protos": ["money.v1"] } }',
    "node_modules/money/dist/proto/money/v1/coin.proto": proto("money.v1", "message Coin {}"),
    "proto/shop/item.proto": proto("shop", 'import "money/v1/coin.proto"; message Item { money.v1.Coin price = 1; }'),
    "proto/shop/cart.proto": proto("shop", 'import "shop/item.proto"; message Cart { Item item = 1; }'),
  });
  generate(dir);
  expect(generated("shop/item_pb.ts")).toContain('from "money/types/money.v1"');
  expect(generated("shop/cart_pb.ts")).toContain('from "./item_pb.js"');
  expect(generated("shop.ts")).toContain('export * from "./shop/cart_pb.js"');
  expect(() => generated("old.ts")).toThrow("ENOENT");
  expect(() => generated("money/v1/coin_pb.ts")).toThrow("ENOENT");
});

test.each([
  ["no proto folder", {}, "has no proto"],
  ["a missing import", { "proto/shop/a.proto": proto("shop", 'import "gone.proto";') }, "proto/shop/a.proto:1"],
  ["a file outside a folder", { "proto/a.proto": proto("shop", "message A {}") }, "the folder of its package"],
])("%s is named, and the old files stay", (_, files, message) => {
  const { dir, generated } = project(files);
  expect(() => generate(dir)).toThrow(message);
  expect(generated("old.ts")).toBe("old");
});
