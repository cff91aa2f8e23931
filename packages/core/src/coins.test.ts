import { expect, test } from "vitest";
import { addCoins, coin, coinsProblem, formatCoins, minCoins, parseCoins, subCoins } from "./coins.js";

test.each([
  [" 7upokt , 1 mact", "1mact,7upokt"],
  ["0upokt", ""],
  ["18446744073709551617upokt", "18446744073709551617upokt"],
])("%j reads as %j", (text, clean) => expect(formatCoins(parseCoins(text))).toBe(clean));

test.each([
  ["100", /denomination/],
  ["1.5upokt", /whole/],
  ["-1upokt", /not an amount/],
  ["1upokt,2upokt", /twice/],
])("%j is refused", (text, why) => expect(() => parseCoins(text)).toThrow(why));

test.each([
  [[coin(1n, "mact"), coin(1n, "upokt")], undefined],
  [[coin(1n, "upokt"), coin(1n, "mact")], "mact is out of order"],
  [[coin(1n, "mact"), coin(1n, "mact")], "mact is listed twice"],
  [[coin(0n, "upokt")], "0upokt is not above zero"],
  [[coin(1n, "u")], 'invalid denomination "u"'],
])("the problem of %j is %j", (coins, problem) => expect(coinsProblem(coins)).toBe(problem));

test("arithmetic keeps lists sorted and free of zeros", () => {
  const [a, b] = [parseCoins("2mact,5upokt"), parseCoins("5upokt")];
  expect(formatCoins(addCoins(b, a))).toBe("2mact,10upokt");
  expect(formatCoins(subCoins(a, b)!)).toBe("2mact");
  expect(subCoins(b, a)).toBeUndefined();
  expect(formatCoins(minCoins(a, parseCoins("3upokt")))).toBe("3upokt");
});
