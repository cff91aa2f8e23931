import { describe, expect, test } from "vitest";
import { diffParams, exportParams, listParams, planChange } from "../src/index.js";
import { devnet, genesisOf, send, valuesOf } from "./support.js";

test("lists a pending change with its height, from a node and from its export alike", async () => {
  const net = await devnet();
  await net.setParams("shared", { num_blocks_per_session: 20 });
  const list = await listParams(net.client);
  expect(list.modules[0].params[0]).toEqual({
    name: "num_blocks_per_session",
    value: "10",
    unit: "blocks",
    description: "The length of a session",
    derived: false,
    pending: { value: "20", height: "11" },
  });
  expect(list.modules.flatMap(({ params }) => params).filter(({ description }) => !description)).toEqual([]);
  expect(await listParams(genesisOf(net))).toEqual(list);
});

test("every exported file is accepted, and changes nothing", async () => {
  const net = await devnet();
  const before = await valuesOf(net.client);
  const files = Object.values(await exportParams(net.client)).map((json) => ({ json }));
  expect(files).toHaveLength(17);
  const diff = await diffParams(net.client, files, { signer: net.authority });
  expect(diff).toMatchObject({ accepted: true, changes: [], findings: [] });
  await Promise.all(files.map((each) => send(net, each)));
  await net.mineTo("session");
  expect(await valuesOf(net.client)).toEqual(before);
});

describe("planChange", () => {
  test("sets values of every type, and keeps the others and a pending one", async () => {
    const net = await devnet();
    const before = await valuesOf(net.client);
    await net.setParams("shared", { num_blocks_per_session: 20 });
    const cases = [
      ["shared.compute_units_to_tokens_multiplier", "9_007_199_254_740_993", "9007199254740993"],
      ["tokenomics.mintRatio", " .97 ", "0.97", "tokenomics.mint_ratio"],
      ["tokenomics.mint_allocation_percentages.dao", "0.2", "0.2"],
      ["tokenomics.mint_allocation_percentages.supplier", "6e-1", "0.6"],
      ["supplier.min_stake", "5000", "5000upokt"],
      ["gateway.min_stake", "7 upokt", "7upokt"],
      ["migration.waive_morse_claim_gas_fees", "TRUE", "true"],
      ["staking.unbonding_time", "48h", "172800s"],
      ["distribution.community_tax", "0.1", "0.100000000000000000"],
      ["gov.min_deposit", "5upokt", "5upokt"],
      ["consensus.validator.pub_key_types", "ed25519, secp256k1", "ed25519,secp256k1"],
    ];
    await send(net, { json: await planChange(net.client, Object.fromEntries(cases)) });
    await net.mineTo("session");
    expect(await valuesOf(net.client)).toEqual({
      ...before,
      ...Object.fromEntries(cases.map(([name, , value, canonical]) => [canonical ?? name, value])),
      "shared.num_blocks_per_session": "20",
    });
  });

  test.each([
    ["mint_ratio", "1", "needs its module"],
    ["tokenomic.mint_ratio", "1", 'did you mean "tokenomics"'],
    ["tokenomics.mint_ration", "1", 'did you mean "tokenomics.mint_ratio"'],
    ["tokenomics.mint_ratio", "0,97", "expected a number"],
    ["tokenomics.mint_ratio", "", "expected a number"],
    ["tokenomics.mint_allocation_percentages", "1", "is a group"],
    ["shared.session_grid_anchor_height", "1", "cannot be set"],
    ["shared.num_blocks_per_session", "1.5", "expected a whole number"],
    ["shared.num_blocks_per_session", "-1", "shared.num_blocks_per_session=-1"],
    ["supplier.min_stake", "1.5upokt", "expected a whole amount"],
    ["bank.default_send_enabled", "no", "expected true or false"],
  ])("refuses %s=%s", async (name, value, problem) => {
    const genesis = { chain_id: "empty", genesis_time: "2025-01-01T00:00:00Z" };
    await expect(planChange({ genesis }, { [name]: value })).rejects.toThrow(problem);
  });
});
