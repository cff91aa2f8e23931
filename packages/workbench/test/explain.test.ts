import { createClient, message, QueryError } from "@satchel-chain/client";
import type { DevnetOptions } from "@satchel-chain/devnet";
import { MsgUnstakeSupplierSchema } from "@satchel-chain/x-supplier/types";
import { expect, test } from "vitest";
import { type ClaimExplanation, claimText, diffParams, explainClaims } from "../src/index.js";
import { devnet, file, send, single } from "./support.js";

/** In the session of blocks 11 to 20, which settles in block 30. A relay is worth 4,200 upokt. */
async function network(params: DevnetOptions["params"] = {}, stake = 1_000_000_000n) {
  const net = await devnet({ params, secondsPerBlock: 1 });
  const { owner } = await net.addService({ id: "eth", computeUnitsPerRelay: 100n });
  const application = await net.stakeApplication({ service: "eth", stake });
  const revShare = { [net.account("ann").address]: 70, [net.account("ben").address]: 30 };
  const [supplier, other] = [
    await net.stakeSupplier({ services: ["eth"], revShare }),
    await net.stakeSupplier({ services: ["eth"] }),
  ];
  await net.mineTo("session");
  const explain = async () => (await explainClaims(net.client, { supplier: supplier.address }))[0];
  return { net, owner, application, supplier, other, explain };
}

const step = (claim: ClaimExplanation, title: string) => claim.steps.find((each) => each.title === title);
const ALWAYS = { proof: { proof_requirement_threshold: "1upokt" } };

test("a paid claim's payments are what each account received", async () => {
  const { net, owner, application, supplier, explain } = await network({ tokenomics: { mint_ratio: 0.975 } });
  const recipients = {
    [net.account("ann").address]: "supplier",
    [net.account("ben").address]: "supplier",
    [owner]: "service owner",
    pokt1eeeksh2tvkh7wzmfrljnhw4wrhs55lcuvmekkw: "DAO",
    [net.accounts.validator.address]: "validators",
  };
  const before = Object.keys(recipients).map((address) => net.balanceOf(address));
  await net.serve({ application, supplier, relays: 101, synthetic: true });
  await net.settle();
  await net.mine(25);

  const claim = await explain();
  expect(claim).toMatchObject({ outcome: "settled", sessionStartHeight: "11", settlementHeight: "30", advice: [] });
  expect(claim.steps.flatMap(({ upokt }) => upokt ?? [])).toEqual(["424200", "424200", "413595", "42420"]);
  for (const [index, [address, role]] of Object.entries(recipients).entries()) {
    const paid = claim.payments.filter((each) => each.role === role && (each.address ?? address) === address);
    expect(paid.reduce((sum, { upokt }) => sum + BigInt(upokt), 0n)).toBe(net.balanceOf(address) - before[index]);
  }
  expect(
    claim.payments
      .slice(0, 5)
      .map(({ share }) => share)
      .sort(),
  ).toEqual([
    "10% of 413,595 upokt, with what rounding left",
    "15% of 413,595 upokt",
    "30% of 70% of 413,595 upokt",
    "5% of 413,595 upokt",
    "70% of 70% of 413,595 upokt",
  ]);
  expect(claimText(claim)).toMatch(/session +2, blocks 11 to 20.*in all +498,435 upokt/s);
});

test("an overserviced claim shows its budget, and less of it from a pruned node", async () => {
  const { net, application, supplier, other, explain } = await network(
    { tokenomics: { overservicing_bonus_multiplier: 2 } },
    2_000_000n,
  );
  await net.serve({ application, supplier, relays: 1000, synthetic: true });
  await net.serve({ application, supplier: other, relays: 100, synthetic: true });
  await net.settle();
  const claim = await explain();
  expect(step(claim, "Budget")).toMatchObject({
    upokt: "1398181",
    text: expect.stringMatching(/each claim 1,000,000 upokt.*use 538,000 upokt/),
  });
  expect(claim.advice.join()).toContain("stake more");

  const query: typeof net.transport.query = (path, data, options) =>
    options?.height
      ? Promise.reject(new QueryError(path, { code: 18, codespace: "sdk", log: "pruned" }))
      : net.transport.query(path, data);
  const [pruned] = await explainClaims(createClient({ transport: { ...net.transport, query } }), {
    supplier: supplier.address,
  });
  expect(step(pruned, "Budget")?.text).toContain("costs 4,620,000 upokt, and may take 1,538,000 upokt");
  expect(pruned.payments).toEqual(
    claim.payments.map(({ share, ...payment }) => (payment.from === "reimbursement" ? { ...payment, share } : payment)),
  );
});

test("a claim is followed from its transaction until it expires", async () => {
  const { net, application, supplier, explain } = await network(ALWAYS);
  const work = await net.serve({ application, supplier, relays: 5, synthetic: true, skip: "proof" });
  await expect(explainClaims(net.client, { height: 11n })).rejects.toThrow("claim window is blocks 22 to 26");
  await net.mineTo("claim-window");
  const { hash } = await net.claim(work);
  expect(await explain()).toMatchObject({ outcome: "pending", advice: [expect.stringContaining("blocks 26 to 30")] });

  await net.settle();
  const claim = await explain();
  expect([claim.outcome, step(claim, "Penalty")?.upokt]).toEqual(["expired", "320000000"]);
  expect(step(claim, "Proof")?.text).toBe("A proof is required from 1 upokt. None arrived in blocks 26 to 30.");
  for (const selector of [
    { txHash: hash },
    { sessionId: work.sessionHeader.sessionId },
    { serviceId: "eth", height: 15n },
  ]) {
    expect(await explainClaims(net.client, selector)).toEqual([claim]);
  }
  await expect(explainClaims(net.client, { serviceId: "sol" })).rejects.toThrow("no session from block 1 on");
  await expect(explainClaims(net.client, { height: 99n })).rejects.toThrow("blocks 1 to 30");

  // A newer claim that only waits does not hide the one that has an outcome.
  const newer = await net.serve({ application, supplier, relays: 5, synthetic: true });
  await net.mineTo("claim-window");
  await net.claim(newer);
  expect(await explain()).toEqual(claim);
  expect(await explainClaims(net.client, { height: 30n })).toMatchObject([{ outcome: "pending" }]);
});

test.each([
  ["worth the proof threshold or more", ALWAYS],
  ["was drawn for a proof", { proof: { proof_request_probability: 1 } }],
  ["needed no proof", { proof: { proof_request_probability: 0 } }],
])("a paid claim says why it needed a proof or none: %s", async (reason, params) => {
  const { net, application, supplier, explain } = await network(params);
  await net.serve({ application, supplier, relays: 2 });
  await net.settle();
  expect(step(await explain(), "Proof")?.text).toContain(reason);
});

test("an invalid proof comes with the chain's reason", async () => {
  const { net, application, supplier, explain } = await network(ALWAYS);
  await net.serve({ application, supplier: { ...supplier, privateKey: application.privateKey }, relays: 2 });
  await net.settle();
  expect(step(await explain(), "Proof")?.text).toMatch(/The proof in block 26 was invalid: .*signature/);
});

test("a change that the diff warns of makes a claim expire, and the explanation names it", async () => {
  const { net, application, supplier, explain } = await network({ proof: { proof_request_probability: 0 } });
  const work = await net.serve({ application, supplier, relays: 5, synthetic: true });
  await net.mineTo("claim-window");
  await net.claim(work);
  expect(step(await explain(), "Proof")?.text).toContain("block 25 will decide");
  await net.mineTo(28n);
  expect(step(await explain(), "Proof")?.text).toContain("needs no proof");

  const change = file(single("proof", "proof_request_probability", { as_float: 1 }));
  expect((await diffParams(net.client, [change])).findings.map(({ kind }) => kind)).toContain("claims-in-flight");
  await send(net, change);
  await net.mineTo(30n);
  expect((await explain()).steps.map(({ title }) => title).slice(-2)).toEqual(["Parameter change", "Penalty"]);
});

test("a discarded claim names its cause, and the chain's words cannot steer a terminal", async () => {
  const { net, application, supplier, explain } = await network({ shared: { supplier_unbonding_period_sessions: 5 } });
  await net.serve({ application, supplier, relays: 5, synthetic: true });
  await net.send(
    supplier,
    message(MsgUnstakeSupplierSchema, { signer: supplier.address, operatorAddress: supplier.address }),
  );
  await net.settle();
  const claim = await explain();
  expect(claim).toMatchObject({ outcome: "discarded", advice: [expect.stringContaining("no longer offered")] });
  const text = claimText({ ...claim, steps: [{ title: "Reason", text: "\u001b[2J\nforged" }] });
  expect(text).toContain("\\u{1b}[2J\\nforged");
});
