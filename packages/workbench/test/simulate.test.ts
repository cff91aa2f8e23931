import { amountOf, moduleAddress } from "@satchel-chain/core";
import type { Devnet } from "@satchel-chain/devnet";
import { settlementHeight } from "@satchel-chain/x-shared/rules";
import { describe, expect, test } from "vitest";
import { planChange } from "../src/index.js";
import { simulate, simulationCsv, simulationHtml, simulationTable } from "../src/simulate/index.js";
import { bulk, devnet, file, genesisOf, send } from "./support.js";

const DAO = "pokt1eeeksh2tvkh7wzmfrljnhw4wrhs55lcuvmekkw";
const EVEN = { sessions: 2, relays: 8, skew: 0, missedProofs: 0 };

/** Two suppliers, a rich application and one that runs out. A relay is worth 420,000 upokt. */
async function network() {
  const params = { proof: { proof_request_probability: 0 }, shared: { application_unbonding_period_sessions: 9 } };
  const net = await devnet({ params });
  const { owner } = await net.addService({ id: "eth", computeUnitsPerRelay: 10_000n });
  const applications = await Promise.all(
    [90_000_000n, 5_000_000n].map((stake) => net.stakeApplication({ service: "eth", stake })),
  );
  const suppliers = await Promise.all(
    [2_000_000n, 9_000_000n].map((stake) => net.stakeSupplier({ services: ["eth"], stake })),
  );
  await net.stakeGateway({ stake: 500n });
  return { net, owner, applications, suppliers };
}

/** Sends the change, serves signed relays, proves them, and reads the totals from the accounts. */
async function reallyRun(
  { net, owner, applications, suppliers }: Awaited<ReturnType<typeof network>>,
  change?: { json: unknown },
  skip?: "proof",
) {
  if (change) await send(net, change);
  await net.mineTo("session");
  const { keepers, description } = net.app;
  const held = (addresses: Parameters<Devnet["balanceOf"]>[0][]) =>
    addresses.reduce((sum, each) => sum + net.balanceOf(each), 0n);
  const books = () => {
    const proofFees = held([moduleAddress(description.addresses, "proof")]);
    return {
      suppliers: held(suppliers) + proofFees,
      validators: held([net.accounts.validator]),
      dao: held([DAO]),
      serviceOwners: held([owner]),
      applications: held(applications),
      netSupply: keepers.bank.supply(net.app.context(), "upokt"),
      proofFees,
    };
  };
  const [before, first] = [books(), net.height];
  for (let session = 0; session < EVEN.sessions; session++) {
    if (session > 0) await net.mineTo("session");
    for (const application of applications) {
      for (const supplier of suppliers) await net.serve({ application, supplier, relays: EVEN.relays / 2, skip });
    }
  }
  expect((await net.settle()).failed).toEqual([]);

  const events = [];
  for (let height = first; height <= net.height; height++)
    events.push(...(await net.client.blockResults(height)).events);
  const attributes = (type: string, key: string) =>
    events
      .filter((event) => event.type.endsWith(type))
      .map((event) => event.attributes.find((each) => each.key === key)!.value);
  const total = (values: string[]) => values.reduce((sum, value) => sum + BigInt(/\d+/.exec(value)![0]), 0n);
  const count = (type: string) => attributes(type, "service_id").length;
  const ctx = net.app.context();
  const below = (stakes: bigint[], minimum: bigint) => stakes.filter((stake) => stake < minimum).length;
  const totals = {
    ...Object.fromEntries(Object.entries(books()).map(([name, after]) => [name, after - before[name as "dao"]])),
    minted: total(attributes("coinbase", "amount")),
    burned: total(attributes("burn", "amount")),
    proofsRequired: count("EventProofValidityChecked") + count("EventClaimExpired"),
    overservicedClaims: count("EventApplicationOverserviced"),
    overserviced: total(attributes("EventClaimSettled", "overservicing_loss_upokt")),
    applicationsBelowMinimum: below(
      applications.map(({ address }) => amountOf(keepers.application.getApplication(ctx, address)?.stake)),
      amountOf(keepers.application.getParams(ctx).minStake),
    ),
    suppliersBelowMinimum: below(
      suppliers.map(({ address }) => amountOf(keepers.supplier.getDehydratedSupplier(ctx, address)?.stake)),
      amountOf(keepers.supplier.getParams(ctx).minStake),
    ),
  };
  return Object.fromEntries(Object.entries(totals).map(([name, value]) => [name, String(value)]));
}

const PROVE_ALL = { "proof.proof_requirement_threshold": "1", "proof.proof_submission_fee": "11" };

test.each([
  {
    name: "a price, a mint ratio, portions and proofs",
    values: {
      ...PROVE_ALL,
      "shared.compute_units_to_tokens_multiplier": "50000001",
      "tokenomics.mint_ratio": "0.975",
      "tokenomics.mint_equals_burn_claim_distribution.application": "0.03",
      "tokenomics.mint_equals_burn_claim_distribution.dao": "0.07",
    },
  },
  { name: "penalties", values: { ...PROVE_ALL, "proof.proof_missing_penalty": "400000" }, skip: "proof" as const },
])("the totals are those of really changing $name", async ({ values, skip }) => {
  const actors = await network();
  const { net } = actors;
  const change = { json: await planChange(net.client, values) };
  const { baseline, runs } = await simulate(net.client, { ...EVEN, files: [change], missedProofs: skip ? 1 : 0 });
  expect(runs[0].totals).not.toEqual(baseline.totals);
  expect(baseline.totals).toMatchObject({ overservicedClaims: "2", applicationsBelowMinimum: "1" });
  expect(baseline.totals).toMatchObject(await reallyRun(await network(), undefined, skip));
  expect(runs[0].totals).toMatchObject(await reallyRun(actors, change, skip));
});

test("a node and its export give one result, and luck is the same with and without a change", async () => {
  const { net } = await network();
  await net.setParams("proof", { proof_request_probability: 0.5 });
  const files = [
    {
      json: await planChange(net.client, {
        "gateway.min_stake": "501",
        "auth.tx_sig_limit": "9",
        "consensus.block.max_gas": "9000000000",
      }),
    },
  ];
  const progress: number[] = [];
  const simulation = await simulate(net.client, {
    files,
    relays: 3,
    missedProofs: 0.5,
    onProgress: (done) => progress.push(done),
  });
  expect(await simulate(genesisOf(net), { files, relays: 3, missedProofs: 0.5 })).toEqual(simulation);
  expect(Number(simulation.baseline.totals.expiredClaims)).toBeGreaterThan(0);
  expect(simulation.runs[0].totals).toEqual({ ...simulation.baseline.totals, gatewaysBelowMinimum: "1" });
  expect(simulation.notes).toEqual(["cosmos.consensus.v1.MsgUpdateParams is not simulated."]);
  expect(simulation.changes.map(({ param }) => param)).toEqual(["gateway.min_stake", "auth.tx_sig_limit"]);
  expect(progress.at(-1)).toBe(1);
});

test("blocks pay what they do after a real change of inflation and the community tax", async () => {
  const { net } = await network();
  await net.setParams("mint", { inflation_min: "0.01", inflation_max: "0.01" });
  await net.mine();
  const values = { "mint.inflation_max": "0.2", "mint.inflation_min": "0.1", "distribution.community_tax": "0.25" };
  const change = { json: await planChange(net.client, values) };
  const options = { ...EVEN, relays: 1, sessions: 1, files: [change] };
  const simulation = await simulate(net.client, options);
  expect(await simulate(genesisOf(net), options)).toEqual(simulation);
  const [without, changed] = [simulation.baseline, simulation.runs[0]].map(({ totals }) => ({
    stakers: Number(totals.stakingRewards),
    pool: Number(totals.communityPool),
    all: Number(totals.stakingRewards) + Number(totals.communityPool),
    totals,
  }));
  expect([without.pool / without.all, changed.pool / changed.all]).toEqual([
    expect.closeTo(0.02, 6),
    expect.closeTo(0.25, 6),
  ]);
  expect(BigInt(changed.totals.netSupply)).toBe(BigInt(changed.totals.minted) - BigInt(changed.totals.burned));

  const mintedByNextBlock = async () => {
    const { events } = await net.client.blockResults(await net.mine());
    return Number(events.find(({ type }) => type === "mint")!.attributes.find(({ key }) => key === "amount")!.value);
  };
  const shared = net.app.keepers.shared.getParams(net.app.context());
  const blocks = Number(settlementHeight(shared, shared.numBlocksPerSession));
  expect(without.all / blocks / (await mintedByNextBlock())).toBeCloseTo(1, 5);
  await send(net, change);
  expect(changed.all / blocks / (await mintedByNextBlock())).toBeCloseTo(1, 4);
});

describe("a sweep", () => {
  test("of the session length leaves the traffic as it is", async () => {
    const { net } = await network();
    const { runs } = await simulate(net.client, { sweep: "num_blocks_per_session=9..15:6", relays: 1, sessions: 2 });
    expect(runs.map(({ label, totals }) => [label, totals.relays])).toEqual([
      ["9", "4"],
      ["15", "4"],
    ]);
  });

  test("of inflation works on the built-in network, whose blocks mint nothing", async () => {
    const { net } = await network();
    const files = [{ json: await planChange(net.client, { "mint.inflation_max": "0.5" }) }];
    const { baseline, runs } = await simulate("mainnet-shaped", {
      files,
      sweep: "inflation_min=0.1..0.1:1",
      sessions: 1,
      relays: 1,
    });
    expect(baseline.totals).toMatchObject({ stakingRewards: "0", communityPool: "0" });
    expect(BigInt(runs[0].totals.stakingRewards)).toBeGreaterThan(0n);
  });

  test("of a portion takes the difference from the DAO, in exact steps", async () => {
    const { net } = await network();
    const sweep = "tokenomics.mint_equals_burn_claim_distribution.supplier=0.1..0.3:0.1";
    const { runs } = await simulate(net.client, { ...EVEN, sessions: 1, sweep });
    // 6,720,000 upokt settles, and suppliers get 70% of a tenth of it as inflation.
    expect(runs.map(({ label, totals }) => [label, Number(totals.suppliers) - 470_400])).toEqual([
      ["0.1", 672_000],
      ["0.2", 1_344_000],
      ["0.3", 2_016_000],
    ]);
  });
});

test.each([
  [{}, "nothing to simulate"],
  [{ sweep: "mint_ratio=1" }, "name=from..to:step"],
  [{ sweep: "mint_ratio=1..0.5:0.1" }, "goes upwards"],
  [{ sweep: "mint_ratio=0..1:0" }, "goes upwards"],
  [{ sweep: "mint_ratio=0..1:0.001" }, "1001 values"],
  [{ sweep: "mint_ratio=0.5..1.5:0.5" }, "would refuse mint_ratio=1.5"],
  [{ sweep: "min_stake=1..2:1" }, "could be gateway.min_stake or"],
  [{ sweep: "consensus.block.max_gas=1..2:1" }, "not simulated"],
  [{ sweep: "num_blocks_per_session=1_000_000..1_000_000:1" }, "more than 20,000 blocks"],
  [{ sweep: "mint_ratio=1..1:1", sessions: 900 }, "900,000 claims"],
  [{ sweep: "mint_ratio=1..1:1", skew: 2 }, "skew must be"],
  [{ files: [file(bulk("session", {}))] }, "would refuse it"],
])("refuses %j before it runs", async (options, problem) => {
  await expect(simulate("mainnet-shaped", { ...options, onProgress: () => expect.unreachable() })).rejects.toThrow(
    problem,
  );
});

test("a chain's id stays text in every report", async () => {
  const { net } = await network();
  const { genesis } = genesisOf(net);
  genesis.chain_id = '=1;@A("<img src=x>\u001b\n")';
  const simulation = await simulate({ genesis }, { ...EVEN, sessions: 1, sweep: "global_inflation_per_claim=0..0:1" });
  expect(simulationTable(simulation)).toContain('=1;@A("<img src=x>\\u{1b}\\n") at block');
  expect(simulationHtml(simulation)).toContain("&#60;img src=x&#62;");
  expect(simulationHtml(simulation)).not.toContain("<img");
  const negative = { ...simulation.baseline, totals: { ...simulation.baseline.totals, suppliers: "-5" } };
  const [header, row] = simulationCsv({ ...simulation, baseline: negative }).split("\n");
  expect(header).toMatch(/^chain_id,run,tokenomics.global_inflation_per_claim,suppliers,/);
  expect(row).toContain(`"'=1;'@A(""<img src=x>\\u{1b}\\n"")",without,0.1,-5,`);
});
