import { createClient, failover, message, type Transport } from "@satchel-chain/client";
import { addressesFor, amountOf, encode, moduleAddress } from "@satchel-chain/core";
import { Service as Node } from "@satchel-chain/core/types/cosmos.base.node.v1beta1";
import { toBase64 } from "@satchel-chain/crypto";
import { MsgExecSchema } from "@satchel-chain/x-authz/types";
import { Query as Bank } from "@satchel-chain/x-bank/types";
import { MsgUpdateParamsSchema, Query as Proofs } from "@satchel-chain/x-proof/types";
import { describe, expect, onTestFinished, test } from "vitest";
import { type Call, dropTx, startNodeProxy, withoutIndex } from "../../packages/client/test/node-proxy.js";
import { type Json, pay, user } from "../../packages/client/test/pocket-node.js";
import { tempDir, waitFor } from "../support/resources.js";
import { gasAllowance, gateway, proveEverything, serviceId, supplier } from "./actors.js";
import { type Network, startNetwork } from "./network.js";

const monitors = ["127.0.0.1:0"];
const SEAT = `supplier_operator_address="${supplier.address}",service_id="${serviceId}"`;

const balanceOf = async ({ client }: Network) =>
  amountOf((await client.query(Bank).balance({ address: supplier.address, denom: "upokt" })).balance);
const alarms = ({ logs }: Network) => logs.filter((line) => line.startsWith("error"));

/** A relay is then worth 7 POKT, which pays for any fee here. */
function dearRelays(state: Json) {
  proveEverything(state);
  state.shared.params.compute_units_to_tokens_multiplier = "1000000000000";
}

async function leaveOperator(network: Network, upokt: bigint) {
  const messages = [pay(supplier, gateway, (await balanceOf(network)) - upokt)];
  await network.client.submit({ signer: supplier, messages });
  await network.node.mine(1);
}

const askingPrice =
  (price: () => string) =>
  ({ params, answer }: Call) =>
    params?.path === "/cosmos.base.node.v1beta1.Service/Config" &&
    answer({ response: { value: toBase64(encode(Node.method.config.output, { minimumGasPrice: price() })) } });

describe("what a node will take", () => {
  const limitedTo =
    (maxBytes: number) =>
    ({ bytes, refuse }: Call) =>
      bytes > maxBytes && refuse("error reading request body: http: request body too large", 400);

  test.each([
    [60, 1_000_000, 0],
    [12, 200_000, 2],
  ])(
    "proves %i sessions of 20 KiB through a node that takes %i bytes, refused %i times",
    async (count, maxBytes, refusals) => {
      const network = await startNetwork();
      const applications = await network.addApplications(count);
      let refused = 0;
      await network.interpose((call) => limitedTo(maxBytes)(call) && ++refused);
      await network.advanceTo(21);
      for (const each of applications) await each.relay({ serviceId, body: Buffer.alloc(20 << 10, "x") });
      await network.advanceTo(40);
      expect(await network.settlements()).toMatchObject({ relays: count, penalties: [] });
      expect([network.miner.status().settlement, refused]).toEqual([
        { claim_sent: count, proof_sent: count, settled: count },
        refusals,
      ]);
    },
  );

  test("proves the largest relays that it claims, through CometBFT's default limit", async () => {
    const network = await startNetwork();
    await network.interpose(limitedTo(1_000_000));
    for (const size of [351, 351, 353]) await network.relays.relay({ serviceId, body: Buffer.alloc(size << 10, "x") });
    await network.advanceTo(30);
    expect(await network.settlements()).toMatchObject({ relays: 2, penalties: [] });
  });

  test("claims a larger request when its limit is raised", async () => {
    const network = await startNetwork({ miner: () => ({ limits: { minedRelayBytes: 480 << 10 } }) });
    await network.relays.relay({ serviceId, body: Buffer.alloc(470 << 10, "x") });
    await network.advanceTo(30);
    expect(await network.settlements()).toMatchObject({ relays: 1, penalties: [] });
  });
});

describe("outcomes", () => {
  test("has its series at 0 from the start, and then what the chain paid and charged", async () => {
    const network = await startNetwork({ genesis: dearRelays, miner: () => ({ monitors, gasPrices: "0.01upokt" }) });
    const atStart = await network.metrics();
    for (const event of ["lost", "expired", "slashed", "skipped", "unknown"])
      expect(atStart).toContain(`relayminer_settlement_total{event="${event}",${SEAT}} 0\n`);
    expect(atStart).toContain('relayminer_relays_refused_total{reason="store_unavailable"} 0\n');

    const before = await balanceOf(network);
    await network.send(3);
    await network.advanceTo(30);
    const { amounts } = network.miner.status();
    expect([amounts.settled, BigInt(amounts.fees!) > 0n]).toEqual(["21000000", true]);
    expect(BigInt(amounts.paid!) - BigInt(amounts.fees!)).toBe((await balanceOf(network)) - before);
    const metrics = await network.metrics();
    expect(metrics).toContain(`relayminer_paid_upokt_total{${SEAT}} ${amounts.paid}\n`);
    // Those that poktroll's dashboards read.
    expect(metrics).toContain(`relayminer_requests_total{${SEAT}} 3\n`);
    expect(metrics).toContain('relayminer_service_duration_seconds_bucket{le="+Inf",service_id="eth"} 3\n');
    expect(metrics).toContain('relayminer_instruction_time_seconds_count{instruction="sign"} 3\n');
  });

  test("reports claims that a change in the settlement block makes expire, and their penalties", async () => {
    const authority = moduleAddress(addressesFor("pokt"), "gov");
    const network = await startNetwork({
      genesis(state) {
        state.proof.params.proof_request_probability = 0;
        state.proof.params.proof_missing_penalty.amount = "1000";
        const authorization = {
          "@type": "/cosmos.authz.v1beta1.GenericAuthorization",
          msg: "/pocket.proof.MsgUpdateParams",
        };
        state.authz.authorization = [{ granter: authority, grantee: gateway.address, authorization }];
      },
    });
    const applications = await network.addApplications(3);
    await network.advanceTo(21);
    for (const each of applications) await each.relay({ serviceId });
    await network.advanceTo(39);
    const params = { ...(await network.client.query(Proofs).params()).params!, proofRequestProbability: 1 };
    const msgs = [message(MsgUpdateParamsSchema, { authority, params })];
    await network.client.submit({
      signer: gateway,
      messages: [message(MsgExecSchema, { grantee: gateway.address, msgs })],
    });
    await network.advanceTo(40);
    const { settlement, amounts } = network.miner.status();
    expect(settlement).toEqual({ claim_sent: 3, lost: 3, expired: 3, slashed: 3 });
    expect(amounts).toMatchObject({ settled: "0", slashed: "3000" });
    expect(alarms(network).join()).toMatch(/its proof was missing.*the supplier was slashed/);
  });

  test("raises no alarm for a proof that is sent again and lands in the settlement block", async () => {
    const network = await startNetwork();
    await network.send(2);
    await network.advanceTo(26);
    const { engine } = network.node;
    engine.setTxFilter(() => "drop");
    await network.advanceTo(27);
    engine.setTxFilter(() => (engine.height < 29n ? "delay" : "include"));
    await network.advanceTo(28);
    await waitFor("the second offer", async () => (await engine.unconfirmed(1)).txs.length > 0);
    await network.advanceTo(30);
    expect((await network.client.blockResults(30n)).txResults).toMatchObject([{ code: 0 }]);
    expect([network.miner.status().settlement, alarms(network)]).toEqual([
      { claim_sent: 1, proof_sent: 1, settled: 1 },
      [],
    ]);
  });

  test("says that it does not know, if the node keeps no results", async () => {
    const network = await startNetwork();
    await network.interpose(({ method, refuse }) => method === "block_results" && refuse("not persisting results"));
    await network.send(1);
    await network.advanceTo(36);
    const { settlement, sessions } = network.miner.status();
    expect([settlement.unknown, settlement.settled, settlement.lost, sessions]).toEqual([1, undefined, undefined, []]);
  });
});

describe("an operator's funds", () => {
  test("warns at the start of an empty account, of no stake, and of a stake for other services", async () => {
    const network = await startNetwork();
    const stranger = user("stranger");
    await leaveOperator(network, 199n);
    await network.restart({ monitors, keys: [supplier.key, stranger.key] });
    await network.miner.caughtUp();
    const { warnings } = network.miner.status();
    expect(warnings).toEqual([
      expect.stringContaining(`${supplier.address} holds 199upokt`),
      `${stranger.address} is not staked as a supplier`,
      expect.stringContaining(`${stranger.address} holds 0upokt`),
    ]);
    for (const warning of warnings) expect(network.logs).toContain(`warn: ${warning} {}`);
    const metrics = await network.metrics();
    expect(metrics).toContain(
      `relayminer_operator_balance_upokt{supplier_operator_address="${supplier.address}"} 199\n`,
    );
    expect(metrics).toContain(`relayminer_supplier_stake_upokt{supplier_operator_address="${stranger.address}"} 0\n`);

    await network.client.submit({ signer: gateway, messages: [pay(gateway, supplier, 10n ** 6n)] });
    await network.node.mine(1);
    await network.miner.reload({
      keys: [supplier.key],
      services: [{ serviceId: "btc", backend: network.backend.url }],
    });
    await network.miner.caughtUp();
    expect(network.miner.status().warnings).toEqual([expect.stringContaining("staked for none of the services")]);
  });

  test("claims the most valuable sessions first, and only those whose proofs it can pay for", async () => {
    const network = await startNetwork({ genesis: dearRelays, miner: () => ({ gasPrices: "0.1upokt" }) });
    const applications = await network.addApplications(3);
    await network.advanceTo(21);
    // Each request is 20 KiB, so a proof's gas costs far more than a claim's.
    for (const [index, each] of applications.entries())
      for (let sent = 0; sent <= index; sent++) await each.relay({ serviceId, body: Buffer.alloc(20 << 10, "x") });
    await leaveOperator(network, 1_300_000n);
    await network.advanceTo(33);
    expect(network.miner.status().sessions.map(({ relays, stage, problem }) => [relays, stage, problem])).toEqual([
      [1, "claiming", expect.stringMatching(/^the operator has \d+upokt, and needs/)],
      [2, "claimed", undefined],
      [3, "claimed", undefined],
    ]);
    await network.advanceTo(40);
    expect(await network.settlements()).toMatchObject({ relays: 5, penalties: [] });
    expect(alarms(network)).toEqual([expect.stringContaining("did not reach the chain in time: the operator has")]);
  });
});

describe("fees", () => {
  test("skips a claim that is worth less than its fees at 1upokt, and remembers that", async () => {
    const storeDir = tempDir();
    const network = await startNetwork({ miner: () => ({ storeDir }) });
    await network.interpose(askingPrice(() => "1.000000000000000000upokt"));
    const before = await balanceOf(network);
    await network.send(2);
    await network.advanceTo(27);
    expect(network.miner.status()).toMatchObject({
      settlement: { skipped: 1 },
      sessions: [
        { expectedUpokt: "0", problem: expect.stringContaining("it is worth 588upokt, and its fees would be") },
      ],
    });
    await network.restart();
    await network.advanceTo(30);
    expect([await balanceOf(network), network.miner.status().sessions, alarms(network)]).toEqual([before, [], []]);
  });

  test("claims at a loss when it is told to, with the fee and the gas that it is given", async () => {
    const fees = { claimAtLoss: true, fixed: "5000upokt", minGas: 9_000_000n };
    const network = await startNetwork({ miner: () => ({ fees }) });
    await network.send(1);
    await network.advanceTo(30);
    expect((await network.client.blockResults(23n)).txResults).toMatchObject([{ gasWanted: fees.minGas }]);
    expect(network.miner.status()).toMatchObject({ settlement: { settled: 1 }, amounts: { fees: "10000" } });
  });

  test("has a granter pay for gas, and pays for a proof itself once the allowance is gone", async () => {
    const fees = { granter: gateway.address, fixed: "5000upokt" };
    const network = await startNetwork({ genesis: dearRelays, miner: () => ({ fees }) });
    await network.client.submit({ signer: gateway, messages: [gasAllowance(5000n)] });
    await network.send(1);
    const before = await balanceOf(network);
    await network.advanceTo(25);
    expect([network.miner.status().sessions[0]?.stage, await balanceOf(network)]).toEqual(["claimed", before]);
    await network.advanceTo(29);
    expect(before - (await balanceOf(network))).toBeGreaterThanOrEqual(5000n);
    await network.advanceTo(30);
    expect(await network.settlements()).toMatchObject({ relays: 1, penalties: [] });
  });

  test("holds a claim while the node's price is over the ceiling, but not the proof that guards its stake", async () => {
    const network = await startNetwork({ genesis: dearRelays });
    let price = "1upokt,5other";
    await network.interpose(
      askingPrice(() => price),
      { fees: { maxGasPrice: 0.5 } },
    );
    await network.send(2);
    await network.advanceTo(23);
    expect(network.miner.status().sessions[0]?.problem).toContain("over the ceiling of 0.5upokt");
    price = "0.5upokt,5other";
    await network.advanceTo(25);
    price = "1upokt";
    await network.advanceTo(30);
    expect(await network.settlements()).toMatchObject({ relays: 2, penalties: [] });
  });
});

describe("nodes", () => {
  test("sends a dropped claim again through a node without an index", async () => {
    const network = await startNetwork();
    const offers = () => proxy.calls.filter((method) => method === "broadcast_tx_sync").length;
    const proxy = await network.interpose(
      (call) => withoutIndex(call) || (call.method === "broadcast_tx_sync" && offers() === 1 && dropTx(call)),
    );
    await network.send(2);
    await network.advanceTo(22);
    // The client starts to count blocks when it next hears the height.
    const polls = proxy.calls.length;
    await waitFor("a few polls", () => proxy.calls.length > polls + 3);
    await network.advanceTo(24);
    await waitFor("the claim to be accepted", async () => (await network.node.engine.unconfirmed(1)).txs.length > 0);
    await network.advanceTo(30);
    expect(network.miner.status().settlement).toEqual({ claim_sent: 1, proof_sent: 1, settled: 1 });
  });

  test.each<[string, (call: Call) => unknown]>([
    ["goes silent", () => true],
    ["answers 429", ({ response }) => response.writeHead(429).end()],
  ])("settles through the next node when the first %s", async (_, meddle) => {
    const network = await startNetwork();
    const first = await startNodeProxy(network.node.rpc);
    const transport: Transport = failover([first.url, network.node.rpc], { patienceMs: 300, timeoutMs: 3_600_000 });
    const client = createClient({ transport, pollingIntervalMs: 20 });
    onTestFinished(() => void [client.close(), first.close()]);
    await network.restart({ client });
    await network.send(2);
    first.meddle = meddle;
    await network.advanceTo(30);
    expect(await network.settlements()).toMatchObject({ relays: 2, penalties: [] });
  });
});
