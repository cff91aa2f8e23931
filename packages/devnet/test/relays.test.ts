import { ClaimProofStatus } from "@satchel-chain/x-proof/types";
import { describe, expect, test } from "vitest";
import { settlementOf } from "../src/index.js";
import { ALWAYS_PROVE, appHash, devnet, market } from "./support.js";

describe.each([
  ["real", false],
  ["synthetic", true],
])("%s relays", (_, synthetic) => {
  const kind = { synthetic } as { synthetic: true };

  test("add up, and are claimed, proved and paid", async () => {
    const net = await devnet(ALWAYS_PROVE);
    const parties = await market(net);
    const before = net.balanceOf(parties.supplier);
    await net.serve({ ...parties, ...kind, relays: 4 });
    expect(await net.serve({ ...parties, ...kind, relays: 6 })).toMatchObject({ served: 10, mined: 10 });

    expect(await net.settle()).toMatchObject({
      settled: [{ numRelays: 10n, settledUpokt: "42000upokt", claimProofStatusInt: ClaimProofStatus.VALIDATED }],
      expired: [],
      failed: [],
    });
    expect(net.height).toBe(30n);
    // 70% of what was burned, and of the 10% inflation.
    expect(net.balanceOf(parties.supplier) - before).toBe(29_400n + 2_940n);
  });

  test("without their proof, cost the supplier its penalty", async () => {
    const net = await devnet(ALWAYS_PROVE);
    await net.serve({ ...(await market(net)), ...kind, relays: 2, skip: "proof" });
    expect(await net.settle()).toMatchObject({ settled: [], slashed: [{ proofMissingPenalty: "320000000upokt" }] });
  });

  test("are mined against the difficulty", async () => {
    const net = await devnet({ params: { ...ALWAYS_PROVE.params, service: { targetNumRelays: 25 } } });
    const parties = await market(net);
    await net.serve({ ...parties, synthetic: true, relays: 100 });
    await net.settle();
    await net.mineTo("session");
    const { mined } = await net.serve({ ...parties, ...kind, relays: 100 });
    expect(mined).toBeLessThan(60);
    expect((await net.settle()).settled).toMatchObject([{ numRelays: BigInt(mined) }]);
  });
});

test("a gateway signs for an application, step by step", async () => {
  const net = await devnet(ALWAYS_PROVE);
  const { supplier } = await market(net);
  const gateway = await net.stakeGateway();
  const { address } = await net.stakeApplication({ service: "anvil", gateways: [gateway] });
  await net.mineTo("session");
  const work = await net.serve({ application: address, gateway, supplier, relays: 3 });

  await expect(net.claim(work)).rejects.toThrow(/window/);
  expect(await net.mineTo("claim-window")).toBe(32n);
  await net.claim(work);
  await expect(net.prove(work)).rejects.toThrow("the proof window opens at height 36");
  expect(await net.mineTo("proof-window")).toBe(36n);
  await net.prove(work);
  expect(await net.mineTo("settlement")).toBe(40n);
  expect(settlementOf(await net.client.blockResults(40n)).settled).toMatchObject([{ applicationAddress: address }]);
});

test("a claim that needs no proof gets none", async () => {
  const net = await devnet({ params: { proof: { proof_request_probability: 0 } } });
  await net.serve({ ...(await market(net)), relays: 1 });
  expect(await net.settle()).toMatchObject({ settled: [{ proofRequirementInt: 0 }], failed: [] });
});

test("a dropped proof expires its claim, and a claim delayed past its window fails", async () => {
  const net = await devnet(ALWAYS_PROVE);
  const parties = await market(net);
  await net.serve({ ...parties, relays: 1 });
  const served = net.snapshot();
  net.dropTransactions({ type: "MsgSubmitProof" });
  expect((await net.settle()).expired).toHaveLength(1);

  await net.revert(served);
  net.delayTransactions(5, { signer: parties.supplier });
  expect(await net.settle()).toMatchObject({ settled: [], failed: [{ height: 27n }] });
});

test("a supplier without a seat is told what to do", async () => {
  const net = await devnet();
  const { application } = await market(net);
  const supplier = await net.stakeSupplier({ services: ["anvil"] });
  await expect(net.serve({ application, supplier, relays: 1 })).rejects.toThrow(/no seat.*mineTo\("session"\)/);
});

test("synthetic traffic on a block clock repeats exactly", async () => {
  const run = async () => {
    const net = await devnet({ secondsPerBlock: 60 });
    await net.serve({ ...(await market(net)), synthetic: true, relays: 1_000_000 });
    expect((await net.settle()).settled).toMatchObject([{ settledUpokt: "4200000000upokt" }]);
    expect(net.time.toISOString()).toBe("2025-01-01T00:29:00.000Z");
    return appHash(net);
  };
  expect(await run()).toBe(await run());
});
