import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readDocument, readText, writeFileAtomic } from "./index.js";

function scratch() {
  const dir = fs.mkdtempSync(join(tmpdir(), "user-files-"));
  onTestFinished(() => fs.rmSync(dir, { recursive: true }));
  return { dir, file: join(dir, "a.yaml") };
}

test("a replaced file keeps its mode and its links, and no draft is left", () => {
  const { dir, file } = scratch();
  writeFileAtomic(file, "old", { mode: 0o640 });
  fs.symlinkSync(file, join(dir, "link"));
  writeFileAtomic(join(dir, "link"), "new");
  expect(() => writeFileAtomic(file, "other", { overwrite: false })).toThrow("already exists");
  expect(readText(file)).toBe("new");
  expect(fs.statSync(file).mode & 0o777).toBe(0o640);
  expect(fs.readdirSync(dir).sort()).toEqual(["a.yaml", "link"]);
});

test("names what is wrong with a path", () => {
  const { dir, file } = scratch();
  expect(() => readDocument(file)).toThrow(`${file}: no such file`);
  expect(() => readDocument(dir)).toThrow("is a folder");
  expect(() => writeFileAtomic(dir, "")).toThrow("is a folder");
  writeFileAtomic(file, "");
  expect(() => readDocument(file)).toThrow("is empty");
  expect(readDocument(file, { allowEmpty: true }).value).toEqual({});
  writeFileAtomic(file, "a: 12");
  expect(() => readDocument(file, { maxBytes: 4 })).toThrow("larger than the limit of 4 bytes");
  expect(readDocument(file, { maxBytes: 5 }).value).toEqual({ a: 12 });
});
