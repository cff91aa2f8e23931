import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../../scripts/workspace.mjs";
import { breakingProtoChanges, protoImage } from "../../tools/api/protos.mjs";
import { apiReports, breakingChanges } from "../../tools/api/report.mjs";
import { tempDir } from "../support/resources.js";
import { replaceIn, writeFiles } from "./files.js";

describe("the API report", () => {
  const TYPES = `
    interface Options { retries?: number }
    export interface Port<T> { send(to: string): T }
    export declare function pay(amount: bigint, options: Options): void;
    export declare const LIMIT: 5;
    export declare class Pool { private size; take(): string }
    export * as errors from "./errors.js";`;

  function report(from = "", to = "") {
    const files = { "dist/index.d.ts": TYPES, "dist/errors.d.ts": "export declare const late: Error;" };
    const changed = Object.entries(files).map(([file, text]) => [file, from ? text.replace(from, to) : text]);
    const dir = writeFiles(tempDir(), Object.fromEntries(changed));
    return apiReports([{ dir, manifest: { exports: { ".": { types: "./dist/index.d.ts" } } } }])[0];
  }

  test.each([
    ["a removed export", "export declare const LIMIT: 5;", "", "removed or changed: [.] const LIMIT: 5"],
    ["a parameter's type", "amount: bigint", "amount: number", "function pay(amount: bigint"],
    ["a port's new method", "): T", "): T; burn(): void", "newly required: [.] Port › burn(): void"],
    ["a type that is not exported", "retries?", "retries", "Options › retries?: number"],
    ["a class's method", "take()", "get()", "Pool › take(): string"],
    ["a member of a namespace", "late", "early", "const errors.late"],
  ])("%s breaks", (_, from, to, message) => {
    expect(breakingChanges(report(), report(from, to)).join("\n")).toContain(message);
  });

  test.each([
    ["export", "export * as", "export interface More { size: number }\nexport * as"],
    ["optional member", "retries?: number", "retries?: number; log?(text: string): void"],
    ["method of a class", "take(): string", "take(): string; give(): void"],
  ])("a new %s is recorded, and breaks nothing", (_, from, to) => {
    expect(report(from, to)).not.toBe(report());
    expect(breakingChanges(report(), report(from, to))).toEqual([]);
  });

  test("leaves out comments and private members", () => {
    expect(report("private size;", "/** How many. */ private count;")).toBe(report());
  });
});

describe("buf breaking, with this repository's rules", () => {
  function changes(field: string): string[] {
    const dir = writeFiles(tempDir(), {
      "buf.yaml": readFileSync(join(root, "buf.yaml")),
      "proto/shop/item.proto": 'syntax = "proto3"; package shop; message Item { string name = 1; }',
    });
    writeFiles(dir, { "baseline.binpb": protoImage(dir) });
    replaceIn(join(dir, "proto/shop/item.proto"), "string name = 1;", () => field);
    return breakingProtoChanges(dir, "baseline.binpb");
  }

  test.each([
    ["string name = 2;", "was deleted"],
    ["uint64 name = 1;", "changed type"],
    ["string title = 1;", "changed name"],
  ])("refuses `%s`", (field, message) => expect(changes(field).join("\n")).toContain(message));

  test("allows a new field", () => expect(changes("string name = 1; uint64 price = 2;")).toEqual([]));
});
