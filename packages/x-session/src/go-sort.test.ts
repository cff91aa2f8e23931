import { sha256, toHex, utf8ToBytes } from "@satchel-chain/crypto";
import { expect, it } from "vitest";
import { sortAsGo } from "./go-sort.js";

// Each digest is of the orders in which Go 1.26's slices.SortFunc left the same 200 lists, all full of ties.
it.each([
  [13, "f93f8a7619c78632"],
  [20, "caf3bbd0076b54b3"],
  [49, "d0d2706e05cd2e41"],
  [50, "bd163bdbc8979bb3"],
  [300, "473fcb7eca0d00f6"],
])("leaves ties among %i items where Go does", (length, digest) => {
  let random = length;
  function nextKey() {
    random = (random * 48271) % 2147483647;
    return random % (length >> 1);
  }
  const positions = Array.from({ length: 200 }).flatMap(() => {
    const items = Array.from({ length }, (_, position) => ({ position, key: nextKey() }));
    return sortAsGo(items, (a, b) => a.key - b.key).map(({ position }) => position);
  });
  expect(toHex(sha256(utf8ToBytes(positions.join()))).slice(0, 16)).toBe(digest);
});

// The keys come from McIlroy's adversary, which spoils every split, and the order from Go 1.26.
it("leaves ties where Go does once it gives up on splitting", () => {
  const keys = [
    46, 21, 47, 44, 8, 15, 42, 47, 45, 47, 13, 40, 45, 45, 45, 2, 3, 46, 6, 7, 47, 46, 11, 12, 46, 46, 46, 16, 47, 19,
    47, 20, 1, 0, 46, 23, 34, 45, 9, 33, 18, 41, 24, 22, 25, 45, 43, 4, 5, 10, 39, 38, 37, 36, 35, 14, 17, 32, 31, 30,
    29, 28, 27, 26,
  ];
  expect(sortAsGo([...keys.keys()], (a, b) => keys[a] - keys[b])).toEqual([
    33, 32, 15, 16, 47, 48, 18, 19, 4, 38, 49, 22, 23, 10, 55, 5, 27, 56, 40, 29, 31, 1, 43, 35, 42, 44, 63, 62, 61, 60,
    59, 58, 57, 39, 36, 54, 53, 52, 51, 50, 11, 41, 6, 46, 3, 13, 37, 12, 45, 8, 14, 34, 0, 21, 24, 25, 17, 26, 9, 28,
    2, 30, 20, 7,
  ]);
});
