// A Satchel validator and a pocketd validator hold half the power each, so no block is made unless both agree.
// The cases run in order on one network.
import { type Client, createClient, eventsOf, message, privateKeySigner } from "@satchel-chain/client";
import { coin, encode, make } from "@satchel-chain/core";
import { fromHex, secp256k1, sha256, signRing } from "@satchel-chain/crypto";
import { openKeyring } from "@satchel-chain/keyring";
import { encodeClosestProof, SumTrie } from "@satchel-chain/smt";
import { ringPublicKeys } from "@satchel-chain/x-application/rules";
import { MsgSendSchema } from "@satchel-chain/x-bank/types";
import { proofPath, proofSeedHeight } from "@satchel-chain/x-proof/rules";
import { MsgCreateClaimSchema, MsgSubmitProofSchema } from "@satchel-chain/x-proof/types";
import { relayRequestSignableHash, relayResponseSignableHash } from "@satchel-chain/x-service/rules";
import { RelayRequestSchema, RelayResponseSchema, RelaySchema } from "@satchel-chain/x-service/types";
import { Query as SessionQuery } from "@satchel-chain/x-session/types";
import { claimWindowOpenHeight, nextSessionStartHeight, settlementHeight } from "@satchel-chain/x-shared/rules";
import { RPCType, Query as SharedQuery } from "@satchel-chain/x-shared/types";
import { EventClaimSettledSchema } from "@satchel-chain/x-tokenomics/types";
import { beforeAll, beforeEach, expect, onTestFailed, test } from "vitest";
import { addService, stakeApplication, stakeSupplier } from "../../packages/client/test/pocket-node.js";
import { alteringBlock, spoilStore } from "../support/following.js";
import { editGenesis, run, spawnSatchel, suiteScope, tempDir } from "../support/index.js";
import { appHashes, createNetwork, GOV, Node, QUICK } from "./network.js";
import { describeWithPocketd, Pocketd } from "./pocketd.js";

const SNAPSHOTS = ["--state-sync.snapshot-interval=10", "--state-sync.snapshot-keep-recent=100"];
const RELAYS = 3;
const COMPUTE_UNITS = 7n;

/** The application signs each request, and the supplier each response. */
function serve(seat, application, applicationKey: Uint8Array, supplierKey: Uint8Array): SumTrie {
  const { sessionHeader } = seat;
  const ring = ringPublicKeys(application, 0n, () => secp256k1.publicKey(applicationKey));
  const trie = new SumTrie();
  for (let index = 0; index < RELAYS; index++) {
    const payload = Uint8Array.of(index);
    const request = relayRequestSignableHash(make(RelayRequestSchema, { meta: seat, payload }));
    const req = { meta: { ...seat, signature: signRing(request, ring, applicationKey) }, payload };
    const res = make(RelayResponseSchema, { meta: { sessionHeader }, payloadHash: sha256(payload) });
    res.meta!.supplierOperatorSignature = secp256k1.sign(relayResponseSignableHash(res), supplierKey);
    const relay = encode(RelaySchema, { req, res });
    trie.update(sha256(relay), relay, COMPUTE_UNITS);
  }
  return trie;
}

describeWithPocketd("Satchel beside pocketd", () => {
  const scope = suiteScope();
  const nodes: Node[] = [];
  let network: Awaited<ReturnType<typeof createNetwork>>;
  let satchel: Node, pocketd: Node;
  let keys: Uint8Array[];

  function asPocketd({ home, peer, flags }: Node): Node {
    return Object.assign(new Pocketd(home, peer, scope), { flags });
  }

  function clientOf(node: Node): Client {
    const client = createClient({ transport: node.urls.rpc, gasPrices: "0.001upokt", pollingIntervalMs: 100 });
    scope(() => client.close());
    return client;
  }

  /** A header holds the hashes of the last block's state and results, and a node takes it only if they are its own. */
  async function expectAgreement(node: Node, from = 1) {
    const height = (await pocketd.height()) + 2;
    await Promise.all([pocketd, node].map((each) => each.reach(height)));
    expect(await appHashes(node.urls.rpc, from, height)).toEqual(await appHashes(pocketd.urls.rpc, from, height));
    const { last_block_height, last_block_app_hash } = (await node.rpc("abci_info")).response;
    const next = Number(last_block_height) + 1;
    await pocketd.reach(next);
    const own = Buffer.from(last_block_app_hash, "base64").toString("hex").toUpperCase();
    expect(await appHashes(pocketd.urls.rpc, next, next)).toEqual([own]);
  }

  async function syncState(node: Node, source: Node) {
    const height = await source.height();
    nodes.push(node);
    await node.start([
      ...["--statesync.enable", "--statesync.discovery_time=5s", `--statesync.trust_height=${height}`],
      `--statesync.rpc_servers=${satchel.urls.rpc},${pocketd.urls.rpc}`,
      `--statesync.trust_hash=${(await source.rpc("block", { height: `${height}` })).block_id.hash}`,
    ]);
    await node.reach(height);
    const first = Number((await node.rpc("status")).sync_info.earliest_block_height);
    expect(first).toBeGreaterThan(10);
    expect(first % 10).toBe(1);
    await pay(node);
    await expectAgreement(node, first);
    await node.kill();
  }

  async function pay(through: Node, amount = 1n, toAddress = privateKeySigner(keys[1]!).address) {
    const send = message(MsgSendSchema, { fromAddress: network.sender, toAddress, amount: [coin(amount, "upokt")] });
    const { hash } = await through.rpc("broadcast_tx_sync", { tx: await network.sign(send) });
    return clientOf(through).waitForTx(hash);
  }

  beforeAll(async () => {
    network = await createNetwork(scope, 2);
    const [first, second] = network.validators;
    [satchel, pocketd] = [first, asPocketd(second)];
    nodes.push(satchel, pocketd);
    satchel.flags = SNAPSHOTS;
    pocketd.flags = [...SNAPSHOTS, `--p2p.persistent_peers=${satchel.peer}`];
    keys = await Promise.all(
      nodes.map(({ home }, at) => openKeyring({ backend: "test", dir: home }).privateKey(`node${at}`)),
    );
    for (const { home } of nodes) {
      editGenesis(home, ({ app_state: { proof, shared } }) => {
        proof.params.proof_request_probability = 1;
        // Wide windows, for a slow machine.
        Object.assign(shared.params, {
          claim_window_close_offset_blocks: "10",
          proof_window_close_offset_blocks: "10",
        });
        for (const actor of ["application", "supplier"]) shared.params[`${actor}_unbonding_period_sessions`] = "3";
      });
    }
    await Promise.all(nodes.map((node) => node.start()));
    await Promise.all(nodes.map((node) => node.reach(2)));
  }, 300_000);

  beforeEach(() =>
    onTestFailed(() => {
      for (const {
        home,
        process: { output },
      } of nodes)
        console.error(home, (output.stdout + output.stderr).slice(-3000));
    }),
  );

  test("each proposes blocks, and both take transactions that succeed, fail and run out of gas", async () => {
    for (const node of [satchel, pocketd]) {
      expect((await pay(node)).code).toBe(0);
      expect(await pay(node, 10n ** 30n)).toMatchObject({ codespace: "sdk", code: 5 });
      const outputs = Array(20).fill(
        message(MsgSendSchema, { fromAddress: network.sender, toAddress: GOV, amount: [coin(1n, "upokt")] }),
      );
      const request = { signer: privateKeySigner(keys[0]!), messages: outputs, gas: 120_000n };
      const { hash } = await clientOf(node).submit(request);
      expect(await clientOf(node).waitForTx(hash)).toMatchObject({ codespace: "sdk", code: 11 });
    }
    await expectAgreement(satchel);
    const { validators } = await pocketd.rpc("validators");
    const { block_metas } = await pocketd.rpc("blockchain", {});
    expect(validators.map(({ voting_power }) => voting_power)).toEqual(Array(2).fill(validators[0].voting_power));
    expect(new Set(block_metas.map(({ header }) => header.proposer_address)).size).toBe(2);
  });

  test("a claim is made through one, proved through the other, and settled by both", async () => {
    const [ours, theirs] = [clientOf(satchel), clientOf(pocketd)];
    const [application, supplier] = keys.map((key) => privateKeySigner(key));
    const endpoints = [{ url: "https://supplier.example", rpcType: RPCType.JSON_RPC }];
    await ours.send({
      signer: application!,
      messages: [addService(application!, "eth"), stakeApplication(application!, "eth")],
    });
    const staked = await theirs.send({ signer: supplier!, messages: [stakeSupplier(supplier!, "eth", endpoints)] });

    const params = (await ours.query(SharedQuery).params({})).params!;
    const blockHeight = await ours.waitForHeight(nextSessionStartHeight(params, staked.height));
    const { session } = await ours
      .query(SessionQuery)
      .getSession({ applicationAddress: application!.address, serviceId: "eth", blockHeight });
    const seat = { sessionHeader: session!.header!, supplierOperatorAddress: supplier!.address };
    const { sessionId, sessionEndBlockHeight: end } = seat.sessionHeader;
    const trie = serve(seat, session!.application, keys[0]!, keys[1]!);

    await ours.waitForHeight(claimWindowOpenHeight(params, end));
    await ours.send({
      signer: supplier!,
      messages: [message(MsgCreateClaimSchema, { ...seat, rootHash: trie.root() })],
    });
    await theirs.waitForHeight(proofSeedHeight(params, end) + 1n);
    const { block_id } = await pocketd.rpc("block", { height: `${proofSeedHeight(params, end)}` });
    const proof = encodeClosestProof(trie.proveClosest(proofPath(fromHex(block_id.hash), sessionId)));
    await clientOf(pocketd).send({ signer: supplier!, messages: [message(MsgSubmitProofSchema, { ...seat, proof })] });

    for (const client of [ours, theirs]) {
      await client.waitForHeight(settlementHeight(params, end) + 1n);
      const settled = eventsOf(await client.blockResults(settlementHeight(params, end)), EventClaimSettledSchema);
      expect(settled).toMatchObject([{ numRelays: BigInt(RELAYS) }]);
    }
    await expectAgreement(satchel);
  });

  test.each(["Satchel", "pocketd"])("the chain goes on when %s comes back from a SIGKILL", async (name) => {
    const [victim, other] = name === "Satchel" ? [satchel, pocketd] : [pocketd, satchel];
    await victim.kill();
    const waiting = pay(other);
    await victim.start();
    expect((await waiting).code).toBe(0);
    await expectAgreement(satchel);
  });

  test("both give the same proof in an empty store", async () => {
    const asked = { path: "/store/evidence/key", data: "0102", height: "2", prove: true };
    const { proofOps } = (await pocketd.rpc("abci_query", asked)).response;
    expect(proofOps.ops).toHaveLength(2);
    expect((await satchel.rpc("abci_query", asked)).response).toMatchObject({ code: 0, proofOps });
  });

  test("a Satchel node syncs from the genesis, with pocketd for its only peer", async () => {
    const node = await network.addFullNode("from-genesis", pocketd);
    nodes.push(node);
    await node.start();
    await expectAgreement(node);
    await node.kill();
  });

  test("Satchel state-syncs from pocketd", async () => {
    await syncState(await network.addFullNode("satchel-synced", pocketd), pocketd);
  });

  test("pocketd state-syncs from Satchel", async () => {
    await syncState(asPocketd(await network.addFullNode("pocketd-synced", satchel)), satchel);
  });

  test("`join` makes a home that state-syncs from pocketd", async () => {
    const node = new Node(tempDir(scope), "", scope);
    expect(await run(["join", "--node", pocketd.urls.rpc], { home: node.home })).toMatchObject({ status: 0 });
    nodes.push(node);
    await node.start(["--p2p.laddr=127.0.0.1:0", "--statesync.discovery_time=5s"]);
    await node.reach(await pocketd.height());
    const first = Number((await node.rpc("status")).sync_info.earliest_block_height);
    expect(first % 10).toBe(1);
    await expectAgreement(node, first);
    await node.kill();
  });

  test("Satchel follows pocketd over RPC through the settlement, and stops at an altered block or a hash that differs", async () => {
    const node = await network.addFullNode("follower", pocketd);
    const stopOf = (url: string) => spawnSatchel(["start", ...QUICK, `--follow=${url}`], { home: node.home }).exited;
    const altered = await stopOf(await alteringBlock(pocketd.urls.rpc, 5));
    expect(altered).toMatchObject({ status: 1, stderr: expect.stringContaining("block 5 that is not its commit's") });

    nodes.push(node);
    await node.start([`--follow=${pocketd.urls.rpc}`]);
    await expectAgreement(node);
    const query = "pocket.tokenomics.EventClaimSettled.num_relays EXISTS";
    expect((await node.rpc("block_search", { query })).total_count).toBe("1");
    expect((await pay(node)).code).toBe(0);
    await node.process.stop();

    const height = await spoilStore(node.home, "bank");
    expect((await stopOf(pocketd.urls.rpc)).stderr).toMatch(RegExp(`after block ${height}: .* that differ are bank\n`));
  });

  test("Satchel imports pocketd's home, signs in its place, and answers at old heights", async () => {
    await pocketd.kill();
    await pocketd.start(["--pruning=custom", "--pruning-keep-recent=30", "--pruning-interval=10"]);
    const old = await pocketd.height();
    await pay(satchel);
    await pocketd.reach(old + 12);
    const key = Buffer.from("\0upokt").toString("hex");
    const asked = { path: "/store/bank/key", data: key, height: `${old}`, prove: true };
    const { value, proofOps } = (await pocketd.rpc("abci_query", asked)).response;
    const { address } = (await pocketd.rpc("status")).validator_info;
    const heir = new Node(tempDir(scope), pocketd.peer, scope);
    const importing = ["import-home", pocketd.home];
    if (process.platform === "linux") expect((await run(importing, { home: heir.home })).stderr).toContain("is in use");
    await pocketd.kill();

    const { status, stdout, stderr } = await run(importing, { home: heir.home });
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining("Never start the node") });
    const [earliest, last] = /heights (\d+) to (\d+)/.exec(stdout)!.slice(1).map(Number) as [number, number];
    expect(earliest).toBeGreaterThan(1);
    nodes.push(heir);
    await heir.start();
    await heir.reach(last + 3);
    const { signatures } = (await satchel.rpc("commit", { height: `${last + 2}` })).signed_header.commit;
    expect(signatures).toContainEqual(expect.objectContaining({ validator_address: address, block_id_flag: 2 }));
    expect(value).toBeTruthy();
    expect((await heir.rpc("abci_query", asked)).response).toMatchObject({ value, proofOps });
    expect(await appHashes(heir.urls.rpc, 1, last)).toEqual(await appHashes(satchel.urls.rpc, 1, last));
    expect((await pay(heir)).code).toBe(0);
  });
});
