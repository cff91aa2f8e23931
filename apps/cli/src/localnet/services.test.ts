import { expect, test } from "vitest";
import { localServices, parseService } from "./services.js";

test("a URL keeps its own equals signs, and a user's service replaces the demo of its name", () => {
  const given = parseService("demo = https://node.example/v2?key=abc");
  expect(localServices(given, "http://built-in")).toMatchObject([
    { id: "demo", backend: "https://node.example/v2?key=abc", isDemo: false },
    { id: "demo-archive", backend: "http://built-in", isDemo: true },
  ]);
});

test.each([
  ["anvil", /NAME=URL/],
  ["=http://host/secret", /a name has/],
  ["http://host/?secret=1", /a name has/],
  ["anvil=ftp://host/secret", /must be a URL/],
  ["taken=http://host/secret", /given twice/],
])("%s is refused without quoting the URL", (text, reason) => {
  const parse = () => parseService(text, [{ id: "taken", backend: "http://other" }]);
  expect(parse).toThrow(reason);
  expect(parse).not.toThrow(/secret/);
});
