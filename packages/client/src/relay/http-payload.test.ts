import { toHex } from "@satchel-chain/crypto";
import fc from "fast-check";
import { expect, it } from "vitest";
import {
  decodeHttpRequest,
  decodeHttpResponse,
  encodeHttpRequest,
  encodeHttpResponse,
  endToEndHeaders,
} from "./http-payload.js";

const hex = (text: string) => Buffer.from(text).toString("hex");

it("writes the Go SDK's fields, with its spelling of header names", () => {
  const headers = [
    ["x-id", "1"],
    ["X-ID", "2"],
  ] as const;
  const entry = `12140a04${hex("X-Id")}120c0a04${hex("X-Id")}120131120132`;
  expect(toHex(encodeHttpRequest({ method: "GET", url: "/", headers, body: Uint8Array.of(9) }))).toBe(
    `0a03${hex("GET")}${entry}1a012f220109`,
  );
  expect(toHex(encodeHttpResponse({ status: 200, headers, body: Uint8Array.of(9) }))).toBe(`08c801${entry}1a0109`);
});

it("reads back what it wrote", () => {
  const name = fc.constantFrom("accept", "set-cookie", "__proto__", "constructor");
  const property = fc.property(
    fc.array(fc.tuple(name, fc.string())),
    fc.uint8Array(),
    fc.string(),
    (headers, body, url) => {
      const byName = (list: readonly (readonly string[])[]) => list.toSorted(([a], [b]) => a!.localeCompare(b!));
      const request = decodeHttpRequest(encodeHttpRequest({ method: "PUT", url, headers, body }));
      const response = decodeHttpResponse(encodeHttpResponse({ status: 418, headers, body }));
      expect([request.method, request.url, response.status]).toEqual(["PUT", url, 418]);
      for (const each of [request, response])
        expect([byName(each.headers), [...each.body]]).toEqual([byName(headers), [...body]]);
    },
  );
  fc.assert(property, { seed: 1 });
});

it("keeps only end-to-end headers", () => {
  expect(
    endToEndHeaders([
      ["Host", "a"],
      ["accept", "b"],
      ["transfer-encoding", "c"],
    ]),
  ).toEqual([["accept", "b"]]);
});
