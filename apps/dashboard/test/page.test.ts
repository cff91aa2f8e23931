import fc from "fast-check";
import { expect, test } from "vitest";
import { coinsInPokt, pokt, visible } from "../page/lib/format.js";
import { href, placeOf } from "../page/lib/router.js";

test.each([
  ["0", "0"],
  ["1", "0.000001"],
  ["-4200", "−0.004200"],
  ["1234000000", "1,234"],
  ["18446744073709551617", "18,446,744,073,709.551617"],
])("%s upokt is %s POKT", (upokt, text) => expect(pokt(upokt)).toBe(text));

test.each([
  ["5upokt is smaller than 2000000upokt: no", "0.000005\u00a0POKT is smaller than 2\u00a0POKT: no"],
  ['3uatom,1000000upokt "7upokts" 0.5upokt', '3uatom,1\u00a0POKT "7upokts" 0.5upokt'],
])("the coins in %s are written in POKT", (text, shown) => expect(coinsInPokt(text)).toBe(shown));

test("controls and direction overrides are spelled out, and other text is kept", () => {
  expect(visible("a\u202eb\u0007\né 👩‍🚀")).toBe("a\\u202eb\\u0007\né 👩‍🚀");
});

test("any text in a link stays one part of it", () => {
  const property = fc.property(fc.string({ unit: "grapheme", minLength: 1 }), fc.string(), (id, text) => {
    const { path, query } = placeOf(href(["services", id], { text }));
    expect([path, query.get("text")]).toEqual([["services", id], text]);
  });
  fc.assert(property, { seed: 1 });
});
