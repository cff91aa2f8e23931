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
