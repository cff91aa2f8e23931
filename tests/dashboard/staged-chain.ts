// One story, told by signed transactions alone, so that Satchel's node and pocketd can both play it.
import { serveApis } from "@satchel-chain/api";
import { type Client, createClient, message, privateKeySigner } from "@satchel-chain/client";
import { createKeyLookup } from "@satchel-chain/client/relay";
import { devAccount, startDevnet } from "@satchel-chain/devnet";
import { openKeyring } from "@satchel-chain/keyring";
import { encodeClosestProof } from "@satchel-chain/smt";
import { proofPath, proofSeedHeight } from "@satchel-chain/x-proof/rules";
import { MsgCreateClaimSchema, MsgSubmitProofSchema } from "@satchel-chain/x-proof/types";
import { MsgAddServiceSchema } from "@satchel-chain/x-service/types";
import { Query as Sessions } from "@satchel-chain/x-session/types";
import * as rules from "@satchel-chain/x-shared/rules";
import { RPCType, Query as Shared } from "@satchel-chain/x-shared/types";
import { MsgStakeSupplierSchema } from "@satchel-chain/x-supplier/types";
import { pay, stakeApplication, upokt } from "../../packages/client/test/pocket-node.js";
import { makeRelay, trieOf } from "../../packages/devnet/src/pocket/relays.js";
import { editGenesis, type Scope } from "../support/index.js";
import { createNetwork } from "../validators/network.js";
import { Pocketd } from "../validators/pocketd.js";

export interface TestNode {
  readonly url: string;
  readonly client: Client;
  /** The operator of its validator, who is rich. */
  readonly funder: Parameters<Client["send"]>[0]["signer"];
  reach(height: bigint): Promise<unknown>;
  /** A node in a process of its own can be stopped and continued. */
  signal?(name: "SIGSTOP" | "SIGCONT"): void;
}

/** Wide windows, for a slow machine. */
const PARAMS = {
  proof: { proof_request_probability: 1 },
  shared: {
    claim_window_close_offset_blocks: "10",
    proof_window_close_offset_blocks: "10",
    application_unbonding_period_sessions: "3",
    supplier_unbonding_period_sessions: "3",
  },
};

export async function startSatchel(scope: Scope): Promise<TestNode> {
  const net = await startDevnet({ params: PARAMS });
  const apis = await serveApis(net.engine, net.app.description, { rpc: { port: 0 } });
  scope(() => apis.close().then(net.close));
  const reach = async (height: bigint) => height > net.height && net.mineTo(height);
  return { url: apis.rpc!, client: net.client, funder: net.accounts.validator, reach };
}

export async function startPocketd(scope: Scope, indexer: "kv" | "null"): Promise<TestNode> {
  const [{ home, peer }] = (await createNetwork(scope, 1)).validators;
  editGenesis(home, ({ app_state: state }) => {
    for (const [module, values] of Object.entries(PARAMS)) Object.assign(state[module].params, values);
  });
  const node = new Pocketd(home, peer, scope);
  await node.start([`--tx_index.indexer=${indexer}`]);
  await node.reach(2);
  const { other } = (await node.rpc("status")).node_info;
  if (other.tx_index !== (indexer === "kv" ? "on" : "off")) throw new Error(`its index is ${other.tx_index}`);
  const client = createClient({ transport: node.urls.rpc, pollingIntervalMs: 50 });
  scope(() => client.close());
  return {
    url: node.urls.rpc,
    client,
    funder: privateKeySigner(await openKeyring({ backend: "test", dir: home }).privateKey("node0")),
    reach: (height) => client.waitForHeight(height),
    signal: (name) => void node.process.child.kill(name),
  };
}

const account = (name: string) => devAccount(`staged ${name}`, "pokt");
export const CAST = {
  owner: account("owner"),
  application: account("application"),
  /** Claims three relays worth 0.42 POKT each, and proves them. */
  paid: account("paid"),
  /** Claims as many, and sends no proof. */
  late: account("late"),
  writer: account("writer"),
};

export const MARKUP = `<img src=x onerror="document.title='ran'"><script>document.title='ran'</script><b>bold</b>`;
const COMPUTE_UNITS = 10_000n;
const COSTS = { gas: 1_000_000n, fee: "200upokt" };

async function stake({ client, funder }: TestNode): Promise<bigint> {
  const { owner, application, paid, late } = CAST;
  const card = new TextEncoder().encode(JSON.stringify({ description: "<b>bold</b>" }));
  const service = { id: "anvil", name: "Anvil", computeUnitsPerRelay: COMPUTE_UNITS, metadata: { card } };
  const ownerAddress = funder.address;
  const messages = [
    ...Object.values(CAST).map((each) => pay(funder, each, 10_000_000_000n)),
    message(MsgAddServiceSchema, { ownerAddress, service: { ...service, ownerAddress } }),
  ];
  await client.send({ signer: funder, messages, memo: `${MARKUP}\u202e`, ...COSTS });

  const endpoints = Array.from({ length: 8 }, (_, at) => ({ url: `http://s${at}.invalid`, rpcType: RPCType.JSON_RPC }));
  const staking = [paid, late].map((signer) => {
    const revShare = [
      { address: owner.address, revSharePercentage: 80n },
      { address: signer.address, revSharePercentage: 20n },
    ];
    const parties = { signer: signer.address, operatorAddress: signer.address, ownerAddress: owner.address };
    const fields = {
      ...parties,
      stake: upokt(1_000_000_000n),
      services: [{ serviceId: "anvil", endpoints, revShare }],
    };
    return client.send({ signer, messages: [message(MsgStakeSupplierSchema, fields)], ...COSTS });
  });
  const staked = client.send({ signer: application, messages: [stakeApplication(application, "anvil")], ...COSTS });
  return (await Promise.all([staked, ...staking])).reduce((last, { height }) => (height > last ? height : last), 0n);
}

/** One claim is paid and one expires. `writer` has thirty transactions, and then one that failed and paid no fee. */
export async function stage(node: TestNode) {
  const { client, reach } = node;
  const { application: signer, paid, late, writer } = CAST;
  const params = (await client.query(Shared).params({})).params!;
  const start = rules.nextSessionStartHeight(params, await stake(node));
  await reach(start);
  const request = { applicationAddress: signer.address, serviceId: "anvil", blockHeight: start };
  const session = (await client.query(Sessions).getSession(request)).session!;
  const sessionHeader = session.header!;
  const end = sessionHeader.sessionEndBlockHeight;
  const ring = await createKeyLookup(client).ring(session.application!, end);
  const [provable, unproved] = [paid, late].map((supplier) => {
    const relays = [1, 2, 3].map((id) => makeRelay({ sessionHeader, ring, signer, supplier }, id));
    const seat = { sessionHeader, supplierOperatorAddress: supplier.address };
    return { supplier, seat, trie: trieOf(relays, COMPUTE_UNITS) };
  });

  await reach(rules.claimWindowOpenHeight(params, end));
  await Promise.all(
    [provable!, unproved!].map(({ supplier, seat, trie }) => {
      const claim = message(MsgCreateClaimSchema, { ...seat, rootHash: trie.root() });
      return client.send({ signer: supplier, messages: [claim], ...COSTS });
    }),
  );
  await reach(rules.proofWindowOpenHeight(params, end));
  const path = proofPath((await client.block(proofSeedHeight(params, end))).hash, sessionHeader.sessionId);
  const proof = encodeClosestProof(provable!.trie.proveClosest(path));
  await client.send({
    signer: paid,
    messages: [message(MsgSubmitProofSchema, { ...provable!.seat, proof })],
    ...COSTS,
  });
  const settlement = rules.settlementHeight(params, end);
  await reach(settlement + 1n);

  const write = (memo: string, amount = 1n) =>
    client.submit({ signer: writer, messages: [pay(writer, writer, amount)], memo, gas: 200_000n });
  const notes = await Promise.all(Array.from({ length: 30 }, (_, at) => write(`Café ${at}`)));
  await Promise.all(notes.map((note) => note.wait()));
  const failed = await write("7", 10n ** 30n);
  await failed.wait().catch(() => {});
  await reach(settlement + 10n);
  return { start, end, settlement, number: session.sessionNumber, failed: failed.hash, write };
}
