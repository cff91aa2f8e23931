import { iavlSpec, ics23, tendermintSpec, verifyMembership, verifyNonMembership } from "@confio/ics23";
import { binaryToBytes } from "@satchel-chain/crypto";
import { expect, test } from "vitest";
import type { ProofOp } from "../src/index.js";
import { commitBlock, commitSeededBlock, openStore, seededStore } from "./support.js";

function verify([inTree, inApp]: ProofOp[], appHash: Uint8Array, value: Uint8Array | undefined): boolean {
  expect([inTree!.type, inApp!.type]).toEqual(["ics23:iavl", "ics23:simple"]);
  const [tree, app] = [inTree!, inApp!].map((op) => ics23.CommitmentProof.decode(op.data));
  const root = app!.exist!.value!;
  return (
    verifyMembership(app!, tendermintSpec, appHash, inApp!.key, root) &&
    (value
      ? verifyMembership(tree!, iavlSpec, root, inTree!.key, value)
      : verifyNonMembership(tree!, iavlSpec, root, inTree!.key))
  );
}

test("presence and absence are proved at a past version, and not under another", async () => {
  const store = await seededStore(4);
  const { appHash } = store;
  await commitSeededBlock(store);
  const reader = store.view(4n).store("bank");
  const keys = ["\x00", "\xff", ...Array.from({ length: 120 }, (_, i) => `k${i}`)];
  expect(new Set(keys.map((key) => reader.get(key) === undefined)).size).toBe(2);
  for (const key of keys) {
    const proof = store.prove("bank", key, 4n);
    expect(proof.map((op) => op.key)).toEqual([binaryToBytes(key), binaryToBytes("bank")]);
    expect(verify(proof, appHash, reader.get(key))).toBe(true);
    expect(verify(proof, appHash, Uint8Array.of(9))).toBe(false);
    expect(verify(proof, store.appHash, reader.get(key))).toBe(false);
  }
});

test("every store is proved, however many there are", async () => {
  const store = await openStore();
  for (let count = 1; count <= 9; count++) {
    await commitBlock(store, (branch) => branch.store(`s${count}`).set("k", Uint8Array.of(count)));
    for (let i = 1; i <= count; i++)
      expect(verify(store.prove(`s${i}`, "k"), store.appHash, Uint8Array.of(i))).toBe(true);
  }
});
