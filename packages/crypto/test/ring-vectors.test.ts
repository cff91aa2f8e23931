import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { fromHex, PLACEHOLDER_RING_KEY, privateKeyFromSecret, secp256k1, toHex } from "../src/index.js";
import { TABLES } from "../src/ring/links.js";
import { RingScheme } from "../src/ring/scheme.js";
import { backends, node } from "./backends.js";

const file = new URL("../../../conformance/data/vectors/ring-signatures.json", import.meta.url);
const vectors = JSON.parse(readFileSync(file, "utf8"));
const cases: { message: string; signature: string; valid: boolean }[] = vectors.cases;

it.each(backends)("the $name back end judges every signature as ring-go does", ({ curves }) => {
  const scheme = new RingScheme(curves);
  const verdicts = cases.map(({ message, signature }) =>
    scheme.verify(scheme.decode(fromHex(signature)), fromHex(message)),
  );
  expect(new Set(verdicts).size).toBe(2);
  expect(verdicts).toEqual(cases.map(({ valid }) => valid));
});

it("judges a sample of them so once their rings have tables", () => {
  const scheme = new RingScheme(node.curves);
  const sample = cases.filter((_, index) => index % 17 === 0);
  const verdicts = sample.map(({ message, signature }) => {
    const verify = () => scheme.verify(scheme.decode(fromHex(signature)), fromHex(message));
    return Array.from({ length: TABLES[0]!.uses }, verify).at(-1);
  });
  expect(new Set(verdicts).size).toBe(2);
  expect(verdicts).toEqual(sample.map(({ valid }) => valid));
});

it("has pocketd's placeholder key", () => {
  const privateKey = privateKeyFromSecret("placeholder_ring_key_for_apps_without_gateways");
  expect(secp256k1.publicKey(privateKey)).toEqual(PLACEHOLDER_RING_KEY);
  expect(toHex(PLACEHOLDER_RING_KEY)).toBe(vectors.placeholder_public_key);
  expect(secp256k1.address(PLACEHOLDER_RING_KEY)).toEqual(fromHex(vectors.placeholder_address));
});
