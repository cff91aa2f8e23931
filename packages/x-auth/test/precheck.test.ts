import { SignMode } from "@satchel-chain/core/types/cosmos.tx.signing.v1beta1";
import { secp256k1 } from "@satchel-chain/crypto";
import { expect, onTestFinished, test, vi } from "vitest";
import type { SignaturePrechecker } from "../src/index.js";
import { batchOf, runBatch, takeVerdict } from "../src/worker/batch.js";
import { multisig, signedChain, single } from "./signed-chain.js";

const plain = Array.from({ length: 130 }, (_, i) => single(`plain ${i}`));
const amino = single("amino", "secp256k1", SignMode.LEGACY_AMINO_JSON);
const [edwards, group] = [single("edwards", "ed25519"), multisig(1, [single("member")])];
const [forged, misnumbered, first, second] = ["forged", "misnumbered", "first", "second"].map((name) => single(name));

const finishing: SignaturePrechecker = (checks) => {
  const batch = batchOf(checks);
  runBatch(batch);
  return (index) => takeVerdict(batch.statuses, index);
};

function runBlock(prechecker: SignaturePrechecker | undefined) {
  const everyone = [...plain, amino, edwards, group, forged, misnumbered, first, second];
  const { machine, at, sign } = signedChain(everyone, { prechecker });
  const txs = [
    sign([forged], { raw: () => ({ signatures: [new Uint8Array(64).fill(1)] }) }),
    sign([misnumbered], { accountNumber: 999n }),
    sign([first, { ...second, sign: first.sign }]),
    sign([single("stranger")]),
    Uint8Array.of(1, 2, 3),
    ...[amino, edwards, group, ...plain].map((signer) => sign([signer])),
  ];
  const ctx = at();
  const outcomes = Array.from(machine.txs.lookAhead(ctx, txs), (tx) => machine.txs.run(ctx, tx));
  return { outcomes, changes: ctx.state.changes() };
}

test.each([
  ["has finished", finishing],
  ["is always late", () => () => false],
  ["throws", () => expect.unreachable()],
])("a block gives the same when the prechecker %s", (_, prechecker) => {
  const block = runBlock(prechecker);
  expect(block.outcomes.slice(0, 9).map(({ error }) => error?.code ?? 0)).toEqual([4, 4, 4, 9, 2, 0, 0, 0, 0]);
  expect(block).toEqual(runBlock(undefined));
});

test("a signature that has passed is not verified again", () => {
  const verify = vi.spyOn(secp256k1, "verify");
  onTestFinished(() => verify.mockRestore());
  runBlock(undefined);
  const alone = verify.mock.calls.length;
  verify.mockClear();
  runBlock(finishing);
  // Only the two that failed there are looked at twice.
  expect(verify).toHaveBeenCalledTimes(alone + 2);
});

test("a pass counts only for the account number that it was made with", () => {
  const { machine, auth, at, sign } = signedChain(plain, { prechecker: finishing });
  const txs = plain.slice(0, 10).map((signer) => sign([signer]));
  const [renumbered, other] = machine.txs.lookAhead(at(), txs);
  auth.setAccount(at(), { ...auth.getAccount(at(), plain[0].address), accountNumber: 999n });
  expect([renumbered, other].map((tx) => machine.txs.run(at(), tx).error?.code)).toEqual([4, undefined]);
});
