// One network, whose cases run in order and leave it running for the next.
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { message } from "@satchel-chain/client";
import { coin } from "@satchel-chain/core";
import { encodeBech32 } from "@satchel-chain/crypto";
import { MsgExecSchema } from "@satchel-chain/x-authz/types";
import { MsgSendSchema } from "@satchel-chain/x-bank/types";
import { MsgSoftwareUpgradeSchema } from "@satchel-chain/x-upgrade/types";
import { beforeAll, beforeEach, expect, onTestFailed, test } from "vitest";
import { WebSocket } from "ws";
import { suiteScope, waitFor } from "../support/index.js";
import { describeWithComet } from "./cometbft.js";
import { doubleVote, forgedBlock } from "./evidence.js";
import { appHashes, createNetwork, GOV, type Node } from "./network.js";
import { serveListener, stateFromFiles, storedState } from "./streams.js";

const UPGRADED = fileURLToPath(new URL("upgraded-node.js", import.meta.url));
const PAYEE = encodeBech32("pokt", new Uint8Array(20).fill(9));
const base64 = (hex: string) => Buffer.from(hex, "hex").toString("base64");

describeWithComet("four validators on CometBFT", () => {
  const scope = suiteScope();
  let network: Awaited<ReturnType<typeof createNetwork>>;
  let listener: Awaited<ReturnType<typeof serveListener>>;
  let a: Node, b: Node, c: Node, d: Node;
  const payments: { tx: string; height: string }[] = [];

  const payment = () =>
    network.sign(
      message(MsgSendSchema, { fromAddress: network.sender, toAddress: PAYEE, amount: [coin(1n, "upokt")] }),
    );

  async function pay(through: Node) {
    const tx = await payment();
    const result = await through.rpc("broadcast_tx_commit", { tx });
    expect(result).toMatchObject({ check_tx: { code: 0, gas_wanted: "300000" }, tx_result: { code: 0 } });
    payments.push({ tx, height: result.height });
    return result;
  }

  /** Each has the same app hash at every height from `from`, and has the payments, no more and no fewer. */
  async function expectAgreement(nodes: Node[], from = 1) {
    const height = (await a.height()) + 1;
    await Promise.all([a, ...nodes].map((node) => node.reach(height)));
    const expected = await appHashes(a.urls.rpc, from, height);
    expect(new Set(expected).size).toBe(height - from + 1);
    for (const node of nodes) {
      expect(await appHashes(node.urls.rpc, from, height)).toEqual(expected);
      const { balances } = await node.rest(`/cosmos/bank/v1beta1/balances/${PAYEE}`);
      expect(balances).toEqual([{ denom: "upokt", amount: `${payments.length}` }]);
      for (const { tx, height } of payments.filter(({ height }) => Number(height) >= from)) {
        expect((await node.rpc("block", { height })).block.data.txs).toContain(tx);
      }
    }
  }

  beforeAll(async () => {
    [network, listener] = await Promise.all([createNetwork(scope), serveListener(scope)]);
    [a, b, c, d] = network.validators;
    a.flags = ["--instrumentation.prometheus", "--instrumentation.prometheus_listen_addr=127.0.0.1:0"];
    d.flags = listener.flags;
    await Promise.all([a.start(), b.start(), c.start(), d.start(["--state-sync.snapshot-interval=3"])]);
    await Promise.all([a, b, c, d].map((node) => node.reach(2)));
  }, 300_000);

  beforeEach(() =>
    onTestFailed(() => {
      for (const { home, process } of network.validators) console.error(home, process.output.stderr.slice(-3000));
    }),
  );

  test("the node's RPC answers as CometBFT's own does, and REST, events and metrics work", async () => {
    const socket = new WebSocket(`${a.urls.rpc.replace("http", "ws")}/websocket`);
    const events: ReturnType<typeof JSON.parse>[] = [];
    socket.on("message", (text) => events.push(JSON.parse(`${text}`).result));
    await once(socket, "open");
    socket.send(JSON.stringify({ jsonrpc: "2.0", id: 1, method: "subscribe", params: { query: "tm.event='Tx'" } }));
    await once(socket, "message");
    const { hash, height } = await pay(a);
    expect(await a.rest(`/cosmos/tx/v1beta1/txs/${hash}`)).toMatchObject({ tx_response: { height, code: 0 } });
    expect((await waitFor("the event", () => events[1])).events["tx.hash"]).toEqual([hash]);
    socket.close();
    await expect(a.rpc("broadcast_tx_sync", payments[0])).rejects.toThrow("already exists in cache");
    await a.reach(Number(height) + 2);

    const config = readFileSync(join(a.home, "data/cometbft/config/config.toml"), "utf8");
    const socketPath = /^rpc.laddr = "unix:\/\/(.*)"/m.exec(config)![1];
    const blockHash = base64((await a.rpc("block", { height })).block_id.hash);
    for (const [method, params] of [
      ...["block", "block_results", "commit", "validators", "consensus_params"].map((name) => [name, { height }]),
      ["block", { height: "1" }],
      ["block_by_hash", { hash: blockHash }],
      ["tx", { hash: base64(hash), prove: true }],
      ["tx_search", { query: `transfer.recipient='${PAYEE}'` }],
      ["block_search", { query: "block.height<3", per_page: "1", page: "2" }],
    ] as [string, object][]) {
      const call = request({ socketPath, method: "POST" }).end(
        JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }),
      );
      const { result } = (await json((await once(call, "response"))[0])) as { result: object };
      expect(await a.rpc(method, params), method).toEqual(result);
    }
    await expect(a.rpc("block", { height: 1e9 })).rejects.toThrow("must be less than or equal to the current");
    await expect(a.rpc("tx", { hash: blockHash })).rejects.toThrow("not found");
    await waitFor("three peers", async () => (await a.rpc("net_info")).n_peers === "3");

    const metrics = await (await fetch(a.urls.metrics!)).text();
    expect(metrics).toContain('\nsatchel_txs_total{result="ok"} 1\n');
    expect(metrics).toMatch(/^cometbft_consensus_validators\{.*\} 4$/m);
    await expectAgreement([b, c, d]);
  });

  test("a fifth node joins by block sync, and a sixth by state sync, refusing a damaged chunk", async () => {
    const fifth = await network.addFullNode("fifth", a);
    await fifth.start();
    await expectAgreement([fifth]);

    // The sixth's only peer offers the fourth's snapshots, with one bit flipped in the newest.
    await d.logged("took a snapshot");
    await d.process.stop();
    const folder = join(fifth.home, "data/snapshots");
    cpSync(join(d.home, "data/snapshots"), folder, { recursive: true });
    const height = Math.max(...readdirSync(folder).map(Number).filter(Boolean));
    const chunk = readFileSync(join(folder, `${height}/0`));
    writeFileSync(join(folder, `${height}/0`), chunk.with(99, chunk[99]! ^ 1));
    const sixth = await network.addFullNode("sixth", fifth);
    await sixth.start([
      ...["--statesync.enable", "--statesync.discovery_time=5s", "--statesync.chunk_request_timeout=5s"],
      `--statesync.rpc_servers=${a.urls.rpc},${b.urls.rpc}`,
      "--statesync.trust_height=2",
      `--statesync.trust_hash=${(await a.rpc("block", { height: 2 })).block_id.hash}`,
    ]);
    expect(await sixth.logged("refused a snapshot chunk")).toMatchObject({ sender: fifth.peer.split("@")[0] });
    expect((await sixth.rpc("abci_info")).response.last_block_height).toBeUndefined();

    await d.start([`--p2p.persistent_peers=${[a, b, c, sixth].map(({ peer }) => peer)}`]);
    expect(await sixth.logged("restored the state from a snapshot")).toMatchObject({ height });
    await expectAgreement([sixth], height + 1);
    await expect(sixth.rpc("block", { height })).rejects.toThrow(`lowest height is ${height + 1}`);
    for (const node of [fifth, sixth]) expect((await node.process.stop()).status).toBe(0);
  });

  test("with one killed the chain goes on, and that one catches up by itself", async () => {
    // It dies with a block streamed, and not yet committed.
    listener.afterCommit = async () => void (await d.kill());
    await d.process.exited;
    listener.afterCommit = async () => {};
    for (const node of [a, b, c]) await pay(node);
    await d.start();
    await expectAgreement([d]);
  });

  test("with two killed it stops, and resumes when they return", async () => {
    await pay(c);
    await Promise.all([c.kill(), d.kill()]);
    // Votes that the two had sent may still decide a block, but none above the last that either signed.
    const signed = ({ home }: Node) => JSON.parse(readFileSync(join(home, "data/priv_validator_state.json"), "utf8"));
    const last = Math.max(...[c, d].map((node) => Number(signed(node).height)));
    const tx = await payment();
    const { hash } = await a.rpc("broadcast_tx_sync", { tx });
    // The wait shows that nothing happens, so it can only be for a time: that of ten blocks.
    await sleep(2500);
    for (const node of [a, b]) expect(await node.height()).toBeLessThanOrEqual(last);

    await Promise.all([c.start(), d.start()]);
    payments.push({ tx, height: (await waitFor("the transaction", () => a.rpc("tx", { hash: base64(hash) }))).height });
    await expectAgreement([b, c, d]);
  });

  test("an upgrade halts all at one height, and they go on with the new binary and its vote extensions", async () => {
    // On a slow machine the height may pass before the plan is in a block.
    const height = await waitFor("the plan", async () => {
      const plan = { name: "v2", height: BigInt((await a.height()) + 8) };
      const msgs = [message(MsgSoftwareUpgradeSchema, { authority: GOV, plan })];
      const tx = await network.sign(message(MsgExecSchema, { grantee: network.sender, msgs }));
      const { tx_result, check_tx } = await a.rpc("broadcast_tx_commit", { tx });
      return check_tx.code === 0 && tx_result.code === 0 && Number(plan.height);
    });
    await Promise.all(
      network.validators.map(async (node) => {
        const { status, stderr } = await node.process.exited;
        expect([status, stderr]).toEqual([
          1,
          expect.stringContaining(`Error: UPGRADE "v2" NEEDED at height: ${height}`),
        ]);
        expect(JSON.parse(readFileSync(join(node.home, "data/upgrade-info.json"), "utf8"))).toMatchObject({ height });
        expect((await storedState(node.home)).height).toBe(BigInt(height - 1));
        await node.start([], UPGRADED);
      }),
    );
    await a.reach(height + 2);
    await pay(a);
    await expectAgreement([b, c, d]);
    expect(await b.rest("/cosmos/upgrade/v1beta1/applied_plan/v2")).toEqual({ height: `${height}` });

    const { finalize_block_events: events } = await b.rpc("block_results", { height: height + 2 });
    const pids = events.find(({ type }: { type: string }) => type === "census").attributes[0].value.split(",");
    expect(new Set(pids).size).toBeGreaterThanOrEqual(3);
    expect(network.validators.map(({ process }) => `${process.child.pid}`)).toEqual(expect.arrayContaining(pids));
  });

  test("a validator that votes twice is removed from the set", async () => {
    const evidence = await doubleVote(c, (await c.height()) - 2);
    await c.rpc("broadcast_evidence", { evidence });
    await waitFor("a set of three", async () => (await a.rpc("validators")).total === "3");
    const { evidence: recorded } = await a.rest("/cosmos/evidence/v1beta1/evidence");
    expect(recorded).toMatchObject([{ height: evidence.value.vote_a.height }]);
    const { blocks } = await a.rpc("block_search", { query: "slash.reason='double_sign'" });
    expect(blocks).toMatchObject([{ block: { evidence: { evidence: [evidence] } } }]);
    await expectAgreement([b, c, d]);
  });

  test("so are two that sign a false block for a light client", async () => {
    await a.reach((await a.height()) + 3);
    await a.rpc("broadcast_evidence", { evidence: await forgedBlock([b, d], (await a.height()) - 3) });
    await waitFor("a set of one", async () => (await a.rpc("validators")).total === "1");
    expect((await a.rest("/cosmos/evidence/v1beta1/evidence")).evidence).toHaveLength(3);
    await expectAgreement([b, c, d]);
  });

  test("a node that follows over RPC runs that upgrade, that evidence and those changes of the set", async () => {
    const follower = await network.addFullNode("follower", a);
    follower.flags = [`--follow=${a.urls.rpc}`];
    await follower.start();
    expect((await follower.process.exited).stderr).toContain('UPGRADE "v2" NEEDED');
    await follower.start([], UPGRADED);
    await expectAgreement([follower]);
    const query = "slash.reason='double_sign'";
    const { blocks } = await a.rpc("block_search", { query });
    expect(blocks).toHaveLength(2);
    expect((await follower.rpc("block_search", { query })).blocks).toEqual(blocks);
    expect((await follower.rpc("validators")).total).toBe("1");
    await follower.process.stop();
  });

  test("the changes streamed to files and over gRPC rebuild the state, across those kills", async () => {
    expect((await d.process.stop()).status).toBe(0);
    const stored = await storedState(d.home);
    expect(stored.entries.size).toBeGreaterThan(50);
    expect(await stateFromFiles(d.home)).toEqual(stored);
    expect(listener.state).toEqual(stored);
  });

  test("the node ends with an error when its CometBFT dies", async () => {
    process.kill((await b.logged("started CometBFT")).pid, "SIGKILL");
    const { status, stderr } = await b.process.exited;
    expect([status, stderr.trimEnd().split("\n").at(-1)]).toEqual([1, "Error: CometBFT ended with SIGKILL"]);
  });
});
