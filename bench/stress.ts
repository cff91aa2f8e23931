// What costly requests, and clients that never read, do to a validator that makes a block every 200 ms.
// npm run bench -- stress [--engine embedded] [--seconds 4] [--seed TEXT]
import { once } from "node:events";
import { parseArgs } from "node:util";
import { encode } from "@satchel-chain/core";
import { SimulateRequestSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { WebSocket } from "ws";
import { type FullNode, withFullNode } from "./harness/full-node.js";
import { GrpcClient } from "./harness/grpc-client.js";
import { SATCHEL } from "./harness/node.js";
import { median } from "./harness/play.js";
import { rounded } from "./harness/table.js";
import { Account, Seed } from "./workload/accounts.js";
import { genesisOf } from "./workload/chain.js";
import { send } from "./workload/sends.js";

const { values: flags } = parseArgs({
  options: {
    engine: { type: "string", default: "embedded" },
    seconds: { type: "string", default: "4" },
    seed: { type: "string", default: "satchel" },
  },
});
const CLIENTS = 4;
const SUBSCRIBERS = 100;
const LARGE_TXS = 12;
const TARGET = 4;

const seed = new Seed(flags.seed);
const [payer, simulated] = [new Account(seed, 0), new Account(seed, 1)];
const genesis = genesisOf([payer, simulated], {}, 1);

/** Each pays a new account, which makes the list of accounts long. */
function sends(from: Account, count: number, label: string): Uint8Array {
  const messages = Array.from({ length: count }, (_, index) => send(from, seed.address(`${label} ${index}`)));
  return from.sign(messages, 1_000_000_000n);
}

/** Makes a request, and tells whether it was answered or refused. */
type Ask = () => Promise<string>;

function simulation(client: GrpcClient, count: number): Ask {
  // Each has the account's first sequence.
  const request = encode(SimulateRequestSchema, { txBytes: sends(new Account(seed, 1), count, "simulated") });
  return async () => {
    const { status, error } = await client.call("/cosmos.tx.v1beta1.Service/Simulate", request);
    return status === 0 ? "answered" : `refused: ${error.slice(0, 40)}`;
  };
}

const get =
  (url: string): Ask =>
  async () => {
    const response = await fetch(url);
    const body = Buffer.from(await response.arrayBuffer());
    return response.ok
      ? `${rounded(body.length / 2 ** 20)} MiB`
      : `refused: ${JSON.parse(`${body}`).message.slice(0, 40)}`;
  };

/** Each client asks again as soon as it has its answer. */
async function keepAsking(ask: Ask): Promise<object> {
  const deadline = performance.now() + 1000 * Number(flags.seconds);
  const outcomes: string[] = [];
  async function loop(): Promise<void> {
    while (performance.now() < deadline) outcomes.push(await ask());
  }
  await Promise.all(Array.from({ length: CLIENTS }, loop));
  return { requests: outcomes.length, outcome: outcomes.at(-1) };
}

async function deafSubscriber(node: FullNode): Promise<WebSocket> {
  const socket = new WebSocket(`${node.urls.rpc.replace("http", "ws")}/websocket`).on("error", () => {});
  await once(socket, "open");
  socket.send(JSON.stringify({ jsonrpc: "2.0", id: 1, method: "subscribe", params: { query: "tm.event='Tx'" } }));
  await once(socket, "message");
  socket.pause();
  return socket;
}

async function largeTxs(node: FullNode, label: string): Promise<object> {
  for (let index = 0; index < LARGE_TXS; index++) await node.include([sends(payer, 1000, `${label} ${index}`)]);
  return {};
}

const settings = { "consensus.timeout_commit": "200ms" };
await withFullNode({ program: SATCHEL, genesis, isValidator: true, engine: flags.engine, settings }, async (node) => {
  await node.reach(15);
  const usual = median(await node.gaps(5, 15));
  const rows: Record<string, object> = {};
  async function during(name: string, work: () => Promise<object>): Promise<void> {
    const from = await node.height();
    const facts = await work();
    const to = (await node.height()) + 2;
    await node.reach(to);
    const longest = rounded(Math.max(...(await node.gaps(from, to))) / usual);
    rows[name] = { "longest gap": longest, "peak MiB so far": rounded(node.memoryMiB("peak")), ...facts };
  }

  await during(`${LARGE_TXS} transactions of 1,000 sends`, () => largeTxs(node, "unheard"));
  const subscribers = await Promise.all(Array.from({ length: SUBSCRIBERS }, () => deafSubscriber(node)));
  await during(`the same, with ${SUBSCRIBERS} subscribers that never read`, () => largeTxs(node, "heard"));
  for (const socket of subscribers) socket.terminate();

  const client = new GrpcClient(node.urls.grpc);
  const search = `${node.urls.rest}/cosmos/tx/v1beta1/txs?query=tx.height>0`;
  const asks = {
    "simulating 55,000 sends": simulation(client, 55_000),
    "simulating 5,000, the most that are decoded": simulation(client, 5000),
    "searching tx.height>0 with limit=100": get(`${search}&limit=100`),
    "the same with limit=8, near the largest page": get(`${search}&limit=8`),
    "listing 24,000 accounts": get(`${node.urls.rest}/cosmos/auth/v1beta1/accounts?pagination.limit=100000`),
  };
  for (const [name, ask] of Object.entries(asks)) await during(name, () => keepAsking(ask));
  client.close();
  console.log(`Gaps are multiples of the usual ${usual} ms. The target for a request is ${TARGET} at most.`);
  console.table(rows);
});
