import { readFileSync } from "node:fs";
import { fromHex, toHex } from "@satchel-chain/crypto";
import { expect, it } from "vitest";
import {
  baseTargetHash,
  difficultyMultiplier,
  isRelayMined,
  nextRelaysEma,
  scaleTargetHash,
  targetHashFor,
} from "./rules.js";

type Vector = Record<"previous" | "next" | "multiplier" | "relays_ema" | "target_num_relays", string>;
const file = new URL("../../../conformance/data/vectors/relay-difficulty.json", import.meta.url);
const vectors: Vector[] = JSON.parse(readFileSync(file, "utf8")).cases;

it.each(vectors)("scales as Go does, for $relays_ema relays and a target of $target_num_relays", (vector) => {
  const next = scaleTargetHash(fromHex(vector.previous), BigInt(vector.target_num_relays), BigInt(vector.relays_ema));
  expect(toHex(next)).toBe(vector.next);
  const [top = "", bottom = ""] = vector.multiplier.split("/");
  const { numerator, denominator } = difficultyMultiplier(next);
  expect(numerator * BigInt(bottom)).toBe(denominator * BigInt(top));
});

it("gives the base target for an average of zero", () => {
  expect(targetHashFor(10n, 0n)).toEqual(baseTargetHash());
});

it("reads a count from 2^63 as negative", () => {
  expect(toHex(targetHashFor((1n << 64n) - 1n, 2n))).toBe("8".padEnd(64, "0"));
});

it("mines only hashes below the target", () => {
  expect(["7e", "7f", "80"].map((hash) => isRelayMined(fromHex(hash), fromHex("7f")))).toEqual([true, false, false]);
});

// The results of Go's big.Float. Exact tenths would give 1 more in the second and third rows.
it.each([
  [0n, 100n, 10n],
  [1070n, 0n, 962n],
  [116_250n, 610n, 104_685n],
  [8_515_721_729_565_650_624n, 8_515_721_729_565_650_624n, 8_515_721_729_565_650_624n],
  [5_136_741_267_978_897_730n, 216_710n, 4_623_067_141_181_029_599n],
])("averages %i and %i to %i", (previous, relays, ema) => {
  expect(nextRelaysEma(previous, relays)).toBe(ema);
});
