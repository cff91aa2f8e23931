// Queries from 32 gRPC clients to a validator of mainnet's size, which makes a block of 100 sends each second.
// If POCKETD names that binary, it gets the same afterwards.
// npm run bench -- queries [--scale 1] [--seconds 15] [--seed TEXT]
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { decode, encode } from "@satchel-chain/core";
import * as tx from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { QueryAccountRequestSchema } from "@satchel-chain/x-auth/types";
import { QueryBalanceRequestSchema } from "@satchel-chain/x-bank/types";
import { QueryGetSupplierRequestSchema } from "@satchel-chain/x-supplier/types";
import { type FullNode, skipWithoutComet, withFullNode } from "./harness/full-node.js";
import { GrpcClient } from "./harness/grpc-client.js";
import { PEER, SATCHEL } from "./harness/node.js";
import { rounded, sideBySide } from "./harness/table.js";
import { Seed } from "./workload/accounts.js";
import { makeActors, openService, type Supplier, stakeSupplier } from "./workload/actors.js";
import { genesisOf, partOf, type QueryStep } from "./workload/chain.js";
import { SESSION_BLOCKS } from "./workload/claims.js";
import { paramsOf, sessionQuery } from "./workload/network.js";
import { send } from "./workload/sends.js";

const { values: flags } = parseArgs({
  options: {
    scale: { type: "string", default: "1" },
    seconds: { type: "string", default: "15" },
    seed: { type: "string", default: "satchel" },
  },
});
skipWithoutComet();
const CLIENTS = 32;
const SENDS_PER_SECOND = 100;

type Query = QueryStep["query"];

const [seed, seconds] = [new Seed(flags.seed), Number(flags.seconds)];
const { accounts, services, suppliers } = makeActors(seed, Number(flags.scale));
const genesis = genesisOf(accounts, paramsOf(seed), 1);
const [opening, staking] = [services.flatMap(openService), suppliers.map((each) => stakeSupplier(seed, each))];

const recordsOf = ({ operatorAddress: address }: Supplier): Query[] => [
  { path: "/cosmos.auth.v1beta1.Query/Account", data: encode(QueryAccountRequestSchema, { address }) },
  { path: "/cosmos.bank.v1beta1.Query/Balance", data: encode(QueryBalanceRequestSchema, { address, denom: "upokt" }) },
  {
    path: "/pocket.supplier.Query/Supplier",
    data: encode(QueryGetSupplierRequestSchema, { operatorAddress: address }),
  },
];

const KINDS = Object.entries({
  "current sessions": services.map((service) => sessionQuery(service, 0).query),
  "accounts, balances and suppliers": suppliers.flatMap(recordsOf),
}).map(([name, queries]) => {
  const sends = Array.from({ length: seconds * SENDS_PER_SECOND }, (_, index) => {
    const { account } = suppliers[index % suppliers.length] as Supplier;
    return account.sign(send(account, seed.address(`payee ${index}`)));
  });
  return { name, queries, sends };
});

async function keepSending(client: GrpcClient, sends: readonly Uint8Array[]): Promise<void> {
  async function broadcast(txBytes: Uint8Array): Promise<void> {
    const request = encode(tx.BroadcastTxRequestSchema, { txBytes, mode: tx.BroadcastMode.SYNC });
    const { status, error, chunks } = await client.call("/cosmos.tx.v1beta1.Service/BroadcastTx", request);
    assert.equal(status, 0, error);
    const { txResponse } = decode(tx.BroadcastTxResponseSchema, Buffer.concat(chunks).subarray(5));
    assert.equal(txResponse?.code, 0, txResponse?.rawLog);
  }
  for (let second = 0; second < seconds; second++) {
    await Promise.all([sleep(1000), ...partOf(sends, second, seconds).map(broadcast)]);
  }
}

async function underLoad(node: FullNode, { queries, sends }: (typeof KINDS)[number]) {
  const [sender, ...clients] = Array.from({ length: 1 + CLIENTS }, () => new GrpcClient(node.urls.grpc));
  const latencies: number[] = [];
  let [asked, isDone] = [0, false];
  async function keepAsking(client: GrpcClient): Promise<void> {
    while (!isDone) {
      const { path, data } = queries[asked++ % queries.length] as Query;
      const sent = performance.now();
      const { status, error } = await client.call(path, data);
      assert.equal(status, 0, error);
      latencies.push(performance.now() - sent);
    }
  }
  const [height, began, cpuBefore] = [await node.height(), performance.now(), node.cpuSeconds()];
  const sending = keepSending(sender as GrpcClient, sends).finally(() => {
    isDone = true;
  });
  await Promise.all([sending, ...clients.map(keepAsking)]).finally(() => {
    for (const client of [sender, ...clients]) client?.close();
  });
  const [elapsed, cpu] = [(performance.now() - began) / 1000, node.cpuSeconds() - cpuBefore];
  return {
    rate: asked / elapsed,
    cpuEach: (1e6 * cpu) / asked,
    p99: latencies.sort((a, b) => a - b)[Math.floor(0.99 * asked)] as number,
    blockSeconds: elapsed / ((await node.height()) - height),
  };
}

const measure = (program: string) =>
  withFullNode(
    { program, genesis, isValidator: true, settings: { "consensus.timeout_commit": "1s" } },
    async (node) => {
      await node.reach(1);
      await node.include(opening);
      await node.include(staking);
      // The suppliers have seats from the next session on.
      await node.reach(Math.ceil((await node.height()) / SESSION_BLOCKS) * SESSION_BLOCKS + 2);
      const results = [];
      for (const kind of KINDS) results.push(await underLoad(node, kind));
      return results;
    },
  );

const ours = await measure(SATCHEL);
const theirs = PEER ? await measure(PEER) : [];
for (const [index, { rate, cpuEach, p99, blockSeconds }] of ours.entries()) {
  const peer = theirs[index];
  const ratios = peer && { pocketd: rounded(peer.rate), ratio: rounded(rate / peer.rate), target: 2 };
  console.log(KINDS[index]?.name);
  console.table({
    "queries a second": { satchel: rounded(rate), ...ratios },
    "the node's CPU time for each, µs": sideBySide(cpuEach, peer?.cpuEach),
    "latency, p99, ms": sideBySide(p99, peer?.p99),
    "a block meanwhile, s": sideBySide(blockSeconds, peer?.blockSeconds),
  });
}
