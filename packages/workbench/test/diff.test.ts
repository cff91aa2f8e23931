import { isTxError } from "@satchel-chain/client";
import { type Devnet, startDevnet } from "@satchel-chain/devnet";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Diff, diffParams, exportParams, type ParamFile, planChange } from "../src/index.js";
import { AUTHORITY, bulk, devnet, file, genesisOf, grant, send, single, valuesOf } from "./support.js";

const upokt = (amount: number) => ({ denom: "upokt", amount: String(amount) });
const problems = ({ findings }: Diff) =>
  findings.filter(({ severity }) => severity !== "note").map(({ kind, param }) => (param ? `${kind} ${param}` : kind));
const diffOn = (net: Devnet, ...files: ParamFile[]) => diffParams(net.client, files, { signer: AUTHORITY });

const PROOF = {
  proof_request_probability: 0.25,
  proof_requirement_threshold: upokt(20_000_000),
  proof_missing_penalty: upokt(320_000_000),
  proof_submission_fee: upokt(0),
};

describe("a field that is left out", () => {
  test("is reported, and the chain does set it to zero", async () => {
    const net = await devnet();
    const sent = file(bulk("proof", { ...PROOF, proof_request_probability: undefined }));
    const diff = await diffOn(net, sent);
    expect([diff.accepted, problems(diff)]).toEqual([true, ["left-out proof.proof_request_probability"]]);
    await send(net, sent);
    expect((await valuesOf(net.client))["proof.proof_request_probability"]).toBe("0");
  });

  test("differs from a zero that is written, and is found in a group and inside a MsgExec", async () => {
    const net = await devnet();
    expect(problems(await diffOn(net, file(bulk("proof", { ...PROOF, proof_request_probability: 0 }))))).toEqual([]);
    const portions = { as_mint_allocation_percentages: { dao: 0.15, supplier: 0.7, sourceOwner: 0.15 } };
    const msgs = [single("tokenomics", "mint_allocation_percentages", portions)];
    const diff = await diffOn(net, file({ "@type": "/cosmos.authz.v1beta1.MsgExec", grantee: AUTHORITY, msgs }));
    expect(problems(diff)).toEqual(["left-out tokenomics.mint_allocation_percentages.proposer"]);
  });
});

describe("a stale file", () => {
  test("is known by its stamp, also without a node's history", async () => {
    const net = await devnet();
    const planned = { json: await planChange(net.client, { "supplier.staking_fee": "9", "supplier.min_stake": "8" }) };
    expect(problems(await diffOn(net, planned))).toEqual([]);
    await net.setParams("supplier", { min_stake: "5000000upokt" });
    expect(problems(await diffParams(genesisOf(net), [planned], { signer: AUTHORITY }))).toEqual(["stale"]);
  });

  test("without a stamp, is known by a value that the chain once had", async () => {
    const net = await devnet();
    await net.setParams("proof", { proof_missing_penalty: "1upokt" });
    await net.mine(5);
    const diff = await diffOn(net, file(bulk("proof", { ...PROOF, proof_submission_fee: upokt(7) })));
    expect(problems(diff)).toEqual(["stale proof.proof_missing_penalty"]);
    const deliberate = { json: await planChange(net.client, { "proof.proof_missing_penalty": "320000000" }) };
    expect(problems(await diffOn(net, deliberate))).toEqual([]);
  });

  test("with neither, is suspected if it changes several values", async () => {
    const net = await devnet();
    const one = { ...PROOF, proof_submission_fee: upokt(7) };
    expect(problems(await diffOn(net, file(bulk("proof", one))))).toEqual([]);
    const two = { ...one, proof_missing_penalty: upokt(7) };
    expect(problems(await diffOn(net, file(bulk("proof", two))))).toEqual(["stale"]);
  });

  test("a stamp of a newer format is refused", async () => {
    const json = { body: { messages: [bulk("proof", PROOF)], memo: "params/2 proof:0" } };
    await expect(diffOn(await devnet(), { json })).rejects.toThrow("format 2");
  });
});

describe("two single updates in one session", () => {
  const length = single("shared", "num_blocks_per_session", { as_uint64: "20" });
  const price = single("shared", "compute_units_to_tokens_multiplier", { as_uint64: "7" });
  const LOST = ["pending-overwritten shared.num_blocks_per_session"];

  test("lose the first, in one file, in two, or when the first is on the chain", async () => {
    const net = await devnet();
    expect(problems(await diffOn(net, file(length, price)))).toEqual(LOST);
    expect(problems(await diffOn(net, file(length), file(price)))).toEqual(LOST);
    await send(net, file(length));
    expect(problems(await diffOn(net, file(price)))).toEqual(LOST);
    expect(problems(await diffParams(genesisOf(net), [file(price)], { signer: AUTHORITY }))).toEqual(LOST);
    await send(net, file(price));
    await net.mineTo("session");
    expect((await valuesOf(net.client))["shared.num_blocks_per_session"]).toBe("10");
  });

  test("lose nothing in the other order, or a session apart", async () => {
    const net = await devnet();
    expect(problems(await diffOn(net, file(price, length)))).toEqual([]);
    await send(net, file(length));
    await net.mineTo("session");
    expect(problems(await diffOn(net, file(price)))).toEqual([]);
  });

  test("a bulk update from before the first undoes it too", async () => {
    const net = await devnet();
    const { shared } = await exportParams(net.client);
    await send(net, file(length));
    expect(problems(await diffOn(net, { json: shared }))).toEqual([...LOST, "stale"]);
  });
});

test.each([
  [8n, "11"],
  [9n, "11"],
  [10n, "21"],
])("sent after block %i, a change of timing holds from block %s", async (height, effective) => {
  const net = await devnet();
  await net.mineTo(height);
  const sent = file(single("shared", "num_blocks_per_session", { as_uint64: "20" }));
  expect((await diffOn(net, sent)).changes).toMatchObject([{ from: "10", to: "20", effectiveHeight: effective }]);
  await send(net, sent);
  const lengths = [];
  for (const at of [BigInt(effective) - 1n, BigInt(effective)]) {
    await net.mineTo(at);
    lengths.push((await valuesOf(net.client))["shared.num_blocks_per_session"]);
  }
  expect(lengths).toEqual(["10", "20"]);
});

test("grants: one that is missing, for another message, about to expire, or expired", async () => {
  const net = await devnet();
  const { alice, bob } = net.accounts;
  const sent = file(bulk("proof", PROOF));
  const verdict = async (signer?: string) => problems(await diffParams(net.client, [sent], { signer }));
  expect(await verdict()).toEqual(["no-grant"]);

  await grant(net, alice.address, "/pocket.proof.MsgUpdateParams", new Date(Date.now() + 3600_000));
  await grant(net, bob.address, "/pocket.proof.MsgUpdateParam");
  expect([await verdict(), await verdict(alice.address)]).toEqual([[], ["grant-expiring"]]);
  await send(net, sent, alice);
  expect(await diffParams(net.client, [sent], { signer: bob.address })).toMatchObject({ accepted: false });
  await expect(send(net, sent, bob)).rejects.toSatisfy(isTxError);

  const { genesis } = genesisOf(net);
  for (const each of genesis.app_state.authz.authorization) each.expiration = "2020-01-01T00:00:00Z";
  const expired = await diffParams({ genesis }, [sent], { signer: alice.address });
  expect([expired.accepted, problems(expired)]).toEqual([false, ["grant-expired"]]);
  await net.moveTime(7200);
  expect(await verdict(alice.address)).toEqual(["no-grant"]);
});

test("a message that the circuit breaker stops is refused", async () => {
  const { genesis } = genesisOf(await devnet());
  genesis.app_state.circuit.disabled_type_urls = ["/pocket.proof.MsgUpdateParams"];
  const net = await devnet({ genesis });
  const sent = file(bulk("proof", PROOF));
  expect(problems(await diffOn(net, sent))).toEqual(["refused"]);
  await expect(send(net, sent)).rejects.toSatisfy(isTxError);
});

describe("the verdict and the changes are the chain's", () => {
  let net: Devnet;
  beforeAll(async () => {
    net = await startDevnet();
  });
  afterAll(() => net.close());

  const fee = single("supplier", "staking_fee", { as_coin: upokt(9) });
  test.each([
    [true, [fee, single("supplier", "min_stake", { as_coin: upokt(9) })]],
    [true, { "shared.claim_window_close_offset_blocks": "5", "session.num_suppliers_per_session": "3" }],
    [true, { "consensus.block.max_bytes": "6000000", "consensus.abci.vote_extensions_enable_height": "900" }],
    [true, [bulk("cosmos.bank.v1beta1", {})]],
    [false, [fee, single("supplier", "min_stake", { as_coin: upokt(0) })]],
    [false, [single("tokenomics", "mint_ratio", { as_string: "5" })]],
    [false, [single("supplier", "no_such", { as_coin: upokt(5) })]],
    [false, [single("shared", "num_blocks_per_session", { as_uint64: "4" })]],
    [false, [{ ...fee, authority: "pokt1eeeksh2tvkh7wzmfrljnhw4wrhs55lcuvmekkw" }]],
    [false, [bulk("tokenomics", { mint_ratio: 1 })]],
    [false, [{ "@type": "/cosmos.consensus.v1.MsgUpdateParams", authority: AUTHORITY }]],
    [false, { "tokenomics.mint_allocation_percentages.dao": "0.5" }],
    [false, { "supplier.min_stake": "5pokt" }],
    [false, { "distribution.base_proposer_reward": "0.1" }],
    [false, { "staking.max_validators": "0" }],
    [false, { "consensus.block.max_bytes": "999999999" }],
    [false, { "consensus.abci.vote_extensions_enable_height": "1" }],
  ])("%s for %j", async (accepted, given) => {
    const sent = Array.isArray(given) ? file(...given) : { json: await planChange(net.client, given as never) };
    const [before, diff] = [await valuesOf(net.client), await diffOn(net, sent)];
    const wasAccepted = await send(net, sent).then(Boolean, (error) => !isTxError(error));
    expect([diff.accepted, wasAccepted]).toEqual([accepted, accepted]);
    if (!accepted) return;
    await net.mineTo("session");
    const changed = Object.fromEntries(diff.changes.map(({ module, name, to }) => [`${module}.${name}`, to]));
    expect(await valuesOf(net.client)).toEqual({ ...before, ...changed });
  });
});
