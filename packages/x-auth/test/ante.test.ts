import { coin, pack, SECOND, sdkErrors, toTimestamp } from "@satchel-chain/core";
import { CoinSchema } from "@satchel-chain/core/types";
import { SignMode } from "@satchel-chain/core/types/cosmos.tx.signing.v1beta1";
import { concatBytes, secp256k1 } from "@satchel-chain/crypto";
import { afterEach, describe, expect, test, vi } from "vitest";
import { multisig, NOW, signedChain, single, upokt } from "./signed-chain.js";

const [alice, bob, carol, stranger] = ["alice", "bob", "carol", "stranger"].map((name) => single(name));
const amino = (name) => single(name, "secp256k1", SignMode.LEGACY_AMINO_JSON);
const aux = (name) => single(name, "secp256k1", SignMode.DIRECT_AUX);
const unordered = (after) => ({ body: { unordered: true, timeoutTimestamp: toTimestamp(NOW + after) } });
const PANIC = "undefined/111222";

afterEach(() => vi.restoreAllMocks());

describe("a transaction", () => {
  const nonCriticalField = Uint8Array.of(0x80, 0x41, 0x01);
  test.each([
    ["as a wallet makes it", {}, "ok"],
    ["with an extension option", { body: { extensionOptions: [pack(CoinSchema, {})] } }, "sdk/2"],
    ["with a non-critical option", { body: { nonCriticalExtensionOptions: [pack(CoinSchema, {})] } }, "sdk/2"],
    ["with a gas limit past 63 bits", { fee: { gasLimit: 1n << 63n } }, "sdk/18"],
    ["with too little gas", { fee: { gasLimit: 500n } }, "sdk/11"],
    ["with a negative fee", { fee: { amount: upokt(-1n) } }, "sdk/13"],
    ["with a fee of zero", { fee: { amount: upokt(0n) } }, "ok"],
    ["with an unsorted fee", { fee: { amount: [...upokt(1n), coin(1n, "atom")] } }, "sdk/13"],
    ["with a fee beyond the balance", { fee: { amount: upokt(1_000_001n) } }, "sdk/5"],
    ["with a payer that is no address", { fee: { payer: "nobody" } }, "sdk/7"],
    ["with a payer that has not signed", { fee: { payer: bob.address } }, "sdk/4"],
    ["with a granter, on a chain without grants", { fee: { granter: bob.address } }, "sdk/18"],
    ["with a granter that is no address", { fee: { granter: "nobody" } }, PANIC],
    ["without signatures", { raw: () => ({ signatures: [] }) }, "sdk/15"],
    ["at its timeout height", { body: { timeoutHeight: 10n } }, "ok"],
    ["past its timeout height", { body: { timeoutHeight: 9n } }, "sdk/30"],
    ["at its timeout", { body: { timeoutTimestamp: toTimestamp(NOW) } }, "ok"],
    ["past its timeout", { body: { timeoutTimestamp: toTimestamp(NOW - 1n) } }, "sdk/42"],
    ["with a timeout of zero", { body: { timeoutTimestamp: toTimestamp(0n) } }, "ok"],
    ["with a memo of 256 bytes", { body: { memo: "é".repeat(128) } }, "ok"],
    ["with a memo of 258 bytes", { body: { memo: "é".repeat(129) } }, "sdk/12"],
    ["with another's key", { info: { publicKey: bob.pubKey } }, "sdk/8"],
    ["with no key, from an account that has none", { info: { publicKey: undefined } }, "sdk/8"],
    ["with something else for a key", { info: { publicKey: pack(CoinSchema, {}) } }, "sdk/2"],
    ["with a later sequence", { info: { sequence: 1n } }, "sdk/32"],
    ["for another chain", { chainId: "other" }, "sdk/4"],
    ["for another account number", { accountNumber: 0n }, "sdk/4"],
    ["unordered, for 10 minutes", unordered(600n * SECOND), "ok"],
    ["unordered, for longer", unordered(600n * SECOND + 1n), "sdk/18"],
    ["unordered, without a timeout", { body: { unordered: true } }, "sdk/18"],
    ["unordered, with a sequence", { ...unordered(SECOND), info: { sequence: 1n } }, "sdk/18"],
  ])("%s", (_name, changes, expected) => {
    const { auth, bank, at, sign, run } = signedChain([alice, bob]);
    expect(run(sign([alice], changes)).result).toBe(expected);
    if (expected === "ok") return;
    expect(bank.balance(at(), alice.address, "upokt")).toBe(1_000_000n);
    expect(auth.getAccount(at(), alice.address)).toMatchObject({ sequence: 0n, pubKey: undefined });
  });

  test("from an account that does not exist", () => {
    const { sign, run } = signedChain([alice]);
    expect(run(sign([stranger])).result).toBe("sdk/9");
  });

  test("must give its key even when the account has one", () => {
    const { sign, run } = signedChain([alice]);
    run(sign([alice]));
    expect(run(sign([alice], { info: { publicKey: undefined } })).result).toBe(PANIC);
  });

  test("signed as amino JSON cannot be given an extra field afterwards", () => {
    const { sign, run } = signedChain([alice]);
    const raw = ({ bodyBytes }) => ({ bodyBytes: concatBytes(bodyBytes, nonCriticalField) });
    expect(run(sign([amino("alice")], { raw })).result).toBe("sdk/4");
  });
});

describe("signatures", () => {
  const trio = [alice, bob, carol];
  const eight = Array.from({ length: 8 }, (_, i) => single(`member ${i}`));
  const inner = multisig(1, [bob, carol], [undefined, carol]);
  test.each([
    ["secp256r1", [single("alice", "secp256r1")], "ok"],
    ["ed25519", [single("alice", "ed25519")], "ok"],
    ["amino JSON", [amino("alice")], "ok"],
    ["an auxiliary signer", [alice, aux("bob")], "ok"],
    ["an auxiliary signer that pays the fee", [aux("alice")], "sdk/4"],
    ["an unsupported mode", [single("alice", "secp256k1", SignMode.EIP_191)], "sdk/4"],
    ["2 of 3", [multisig(2, trio, [amino("alice"), undefined, amino("carol")])], "ok"],
    ["1 where 2 are needed", [multisig(2, trio, [alice, undefined, undefined])], "sdk/4"],
    ["one member signing for two", [multisig(2, trio, [alice, alice, undefined])], "sdk/4"],
    ["enough members, and one bad signature", [multisig(2, trio, [alice, bob, stranger])], "sdk/4"],
    ["a bit array of the wrong size", [multisig(2, trio, [alice, bob])], "sdk/4"],
    ["a multisig in a multisig", [multisig(2, [alice, inner])], "ok"],
    [
      "a single signature for a multisig",
      [{ ...multisig(1, trio), modeInfo: alice.modeInfo, sign: alice.sign }],
      "undefined/1",
    ],
    ["7 keys", [multisig(1, eight.slice(1))], "ok"],
    ["8 keys", [multisig(1, eight)], "sdk/14"],
  ])("%s", (_name, signers, expected) => {
    const { sign, run } = signedChain(signers);
    expect(run(sign(signers)).result).toBe(expected);
  });

  test("of a multisig are each an event, and then their whole", () => {
    const wallet = multisig(2, trio, [alice, bob, undefined]);
    const { sign, run } = signedChain([wallet]);
    const found = run(sign([wallet])).events.filter(({ attributes }) => attributes[0].key === "signature");
    expect(found.map(({ attributes }) => atob(attributes[0].value).length)).toEqual([64, 64, 132]);
  });

  test("are verified once between the mempool and the block, for the same gas", () => {
    const { sign, run } = signedChain([alice]);
    const verify = vi.spyOn(secp256k1, "verify");
    const tx = sign([alice]);
    const outcomes = ["check", "recheck", "finalize"].map((mode) => run(tx, mode));
    expect(outcomes.map(({ result }) => result)).toEqual(["ok", "ok", "ok"]);
    expect(verify).toHaveBeenCalledTimes(1);
    expect(signedChain([alice]).run(tx).gasUsed).toBe(outcomes[2].gasUsed);
  });

  test("that passed for one account number do not pass for another", () => {
    const { sign, run } = signedChain([alice]);
    const gentx = sign([alice], { accountNumber: 0n });
    expect(run(gentx, "check", { height: 0n }).result).toBe("ok");
    expect(run(gentx).result).toBe("sdk/4");
  });

  test("are not needed to simulate, and the estimate covers the real cost", () => {
    const { sign, run } = signedChain([alice]);
    const draft = sign([alice], {
      info: { publicKey: undefined },
      fee: { gasLimit: 0n },
      raw: () => ({ signatures: [new Uint8Array()] }),
    });
    const estimate = run(draft, "simulate");
    expect(estimate.result).toBe("ok");
    expect(estimate.gasUsed).toBeGreaterThanOrEqual(run(sign([alice])).gasUsed);
  });
});

test("an unordered transaction runs once, keeps the sequence, and is forgotten at its timeout", () => {
  const { machine, auth, at, sign, run } = signedChain([alice]);
  const tx = sign([alice], unordered(SECOND));
  expect(run(tx).result).toBe("ok");
  expect(auth.getAccount(at(), alice.address).sequence).toBe(0n);

  const again = (time) => {
    machine.runHooks(at("finalize", { time }), "preBlock");
    return run(tx, "finalize", { time }).result;
  };
  expect([NOW + SECOND - 1n, NOW + SECOND, NOW + SECOND + 1n].map(again)).toEqual(["sdk/18", "ok", "sdk/42"]);
  expect(auth.useUnorderedNonce(at(), alice.address, NOW + SECOND)).toBe(true);
});

describe("fees", () => {
  test.each([
    [200n, "check", "ok"],
    [199n, "check", "sdk/13"],
    [199n, "recheck", "sdk/13"],
    [199n, "finalize", "ok"],
  ])("of %s against a minimum of 200, in %s", (amount, mode, expected) => {
    const { sign, run } = signedChain([alice], { minGasPrices: "0.001upokt,5atom" });
    expect(run(sign([alice], { fee: { amount: upokt(amount) } }), mode).result).toBe(expected);
  });

  test("set the priority", () => {
    const { sign, run } = signedChain([alice]);
    expect(run(sign([alice], { fee: { amount: upokt(799_999n) } }), "check").priority).toBe(3n);
  });

  test("that are waived are not taken, and nor is the signature's gas", () => {
    const waiving = signedChain([alice], { minGasPrices: "1upokt", waivesFee: () => true });
    const tx = waiving.sign([alice], { fee: { amount: [] } });
    expect(waiving.run(tx, "check").gasUsed).toBe(signedChain([alice]).run(tx, "check").gasUsed - 1000);
    expect(waiving.run(waiving.sign([alice])).result).toBe("ok");
    expect(waiving.bank.balance(waiving.at(), alice.address, "upokt")).toBe(1_000_000n);
  });

  test("come from a granter that agrees", () => {
    const useGrantedFees = (_ctx, granter, grantee) => {
      if (granter !== bob.address || grantee !== alice.address) throw sdkErrors.notFound();
    };
    const { bank, at, sign, run } = signedChain([alice, bob, carol], { feegrant: { useGrantedFees } });
    const results = [carol, bob, alice].map(({ address }) => run(sign([alice], { fee: { granter: address } })).result);
    expect(results).toEqual(["sdk/38", "ok", "ok"]);
    expect([alice, bob, carol].map(({ address }) => bank.balance(at(), address, "upokt"))).toEqual([
      999_990n,
      999_990n,
      1_000_000n,
    ]);
  });
});
