import { readFileSync } from "node:fs";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { describe, expect, inject, test } from "vitest";

describe.each(inject("tarballs"))("%s", (_, path) => {
  const bytes = new Uint8Array(readFileSync(path));

  test("publint", async () => {
    const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: "warning", strict: true });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  test("are the types wrong", async () => {
    const result = await checkPackage(createPackageFromTarballData(bytes));
    expect(result.types).toBeTruthy();
    // attw's `esm-only` profile: the packages are ES modules, so CommonJS resolution is not judged.
    const problems = (result.types ? result.problems : []).filter(
      (problem) => !/^(node10|node16-cjs)$/.test(problem.resolutionKind ?? problem.resolutionOption),
    );
    expect(problems).toEqual([]);
  });
});
