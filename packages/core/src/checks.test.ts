import { encodeBech32 } from "@satchel-chain/crypto";
import { expect, test } from "vitest";
import { addressesFor } from "./addresses.js";
import { requirePackedAs } from "./checks.js";
import { pack } from "./codec/index.js";
import { toChainError } from "./errors.js";
import { CoinSchema, DecCoinSchema } from "./gen/cosmos.base.v1beta1.js";

function failure(work) {
  try {
    work();
  } catch (error) {
    const { codespace, code } = toChainError(error);
    return `${codespace}/${code}`;
  }
}

test.each([
  ["valid", encodeBech32("pokt", new Uint8Array(20)), undefined],
  ["empty", "", "undefined/1"],
  ["not bech32", "pokt1x", "undefined/1"],
  ["another chain's", encodeBech32("cosmos", new Uint8Array(20)), "sdk/35"],
  ["256 bytes long", encodeBech32("pokt", new Uint8Array(256)), "sdk/9"],
])("an address that is %s", (_name, address, expected) => {
  expect(failure(() => addressesFor("pokt").account.toBytes(address))).toBe(expected);
});

test.each([
  ["a listed type", pack(CoinSchema, {}), undefined],
  ["nothing", undefined, undefined],
  ["another type", pack(DecCoinSchema, {}), "sdk/2"],
])("a field that holds %s", (_name, packed, expected) => {
  expect(failure(() => requirePackedAs(packed, [CoinSchema], "a coin"))).toBe(expected);
});
