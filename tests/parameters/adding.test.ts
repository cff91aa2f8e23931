import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pocketChain } from "@satchel-chain/app";
import { type ChainDefinition, initialAppState, validateAppState } from "@satchel-chain/runtime";
import { testChain } from "@satchel-chain/testkit";
import { beforeAll, expect, test } from "vitest";
import { parameterReference } from "../../scripts/parameter-reference.js";
import { root } from "../../scripts/workspace.mjs";
import { suiteScope, tempDir } from "../support/index.js";

const copy = tempDir(suiteScope());
const read = (...path: string[]) => readFileSync(join(...path), "utf8");

/** Each `diff` block of the page names a file, quotes some lines, and adds one after them. */
function applyGuide() {
  const blocks = [
    ...read(root, "docs/adding-a-parameter.md").matchAll(/^```diff\n--- (.+)\n((?: .*\n)+)\+(.*\n)```/gm),
  ];
  expect(blocks).toHaveLength(2);
  for (const [, file, quoted, added] of blocks) {
    const context = quoted.replace(/^ /gm, "");
    expect(read(copy, file)).toContain(context);
    writeFileSync(join(copy, file), read(copy, file).replace(context, context + added));
  }
}

/** At run time, a generated file differs only in its descriptor. */
function regenerate() {
  const plugin = { local: join(root, "node_modules/.bin/protoc-gen-es"), out: "out", opt: "target=ts" };
  const template = JSON.stringify({ version: "v2", plugins: [plugin] });
  const args = ["generate", "proto", "--path", "proto/pocket/session/types.proto", "--template", template];
  execFileSync(join(root, "node_modules/.bin/buf"), args, { cwd: copy });
  const [file, descriptor] = ["pocket/session/types_pb.ts", /fileDesc\("[^"]+"/];
  const target = join(copy, "packages/x-session/src/gen", file);
  writeFileSync(target, read(target).replace(descriptor, descriptor.exec(read(copy, "out", file))![0]));
}

let session: typeof import("@satchel-chain/x-session");
let definition: ChainDefinition;

beforeAll(async () => {
  for (const path of ["proto", "packages/x-session/src", "packages/x-session/package.json"]) {
    cpSync(join(root, path), join(copy, path), { recursive: true });
  }
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  applyGuide();
  regenerate();
  session = await import(join(copy, "packages/x-session/src/index.ts"));
  const chain = pocketChain();
  const modules = chain.modules.map((module) => (module.name === "session" ? session.sessionModule() : module));
  definition = { ...chain, modules };
});

test("the new parameter has its default, and both messages check and change it", () => {
  const chain = testChain(definition);
  const { authority } = chain.ctx.chain;
  const current = () => chain.query(session.Query.method.params).params;
  const setOne = (value: bigint) =>
    chain.deliver(session.MsgUpdateParamSchema, {
      authority,
      name: "max_session_relays",
      asType: { case: "asUint64", value },
    });
  const setAll = (maxSessionRelays: bigint) =>
    chain.deliver(session.MsgUpdateParamsSchema, { authority, params: { ...current(), maxSessionRelays } });

  expect(current()).toMatchObject({ maxSessionRelays: 500n });
  for (const [set, value] of [
    [setOne, 7n],
    [setAll, 8n],
  ] as const) {
    expect(() => set(0n)).toThrow("max_session_relays");
    set(value);
    expect(current()).toMatchObject({ maxSessionRelays: value, numSuppliersPerSession: 15n });
  }
  const params = { max_session_relays: "8" };
  expect(chain.exportGenesis().session).toMatchObject({ params, params_history: [{}, { params }] });
});

test("it is in a new genesis, is checked there, and has a row in the reference", () => {
  expect(initialAppState(definition).session).toMatchObject({ params: { max_session_relays: "500" } });
  const older = { session: { params: { num_suppliers_per_session: "15" } } };
  expect(() => validateAppState(definition, older)).toThrow("max_session_relays");
  expect(parameterReference(definition)).toMatch(/`max_session_relays` +\| uint64 \| `500` .* The most relays/);
});
