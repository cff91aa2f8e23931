// A new node takes a chain's blocks from one peer, by CometBFT's block sync. If POCKETD names that binary, it does too.
// npm run bench -- catching-up [--blocks 1000] [--busy-services 3] [--indexer kv] [--scale 1] [--keep DIR] [--seed TEXT]
import { parseArgs } from "node:util";
import { skipWithoutComet, withFullNode } from "./harness/full-node.js";
import { inputFolder } from "./harness/inputs.js";
import { PEER, SATCHEL } from "./harness/node.js";
import { makeChain, withPeer } from "./harness/real-chain.js";
import { sideBySide } from "./harness/table.js";
import { Seed } from "./workload/accounts.js";
import { SESSION_BLOCKS } from "./workload/claims.js";
import { networkWorkload } from "./workload/network.js";

const { values: flags } = parseArgs({
  options: {
    blocks: { type: "string", default: "1000" },
    "busy-services": { type: "string", default: "3" },
    indexer: { type: "string", default: "kv" },
    scale: { type: "string", default: "1" },
    keep: { type: "string" },
    seed: { type: "string", default: "satchel" },
  },
});
skipWithoutComet();

const blocks = Number(flags.blocks);
const hashes: Uint8Array[] = [];
const workload = networkWorkload(new Seed(flags.seed), {
  scale: Number(flags.scale),
  // The first two are for staking.
  sessions: Math.ceil(blocks / SESSION_BLOCKS) - 2,
  busyServices: Number(flags["busy-services"]),
  validators: 1,
  hashAt: (height) => hashes[height] as Uint8Array,
});
const { genesis } = workload;

/** From the first block on, since CometBFT waits some seconds for peers. It checks each app hash against the next header. */
const catchUp = (program: string, peer: string) =>
  withFullNode(
    { program, genesis, settings: { "p2p.persistent_peers": peer, "tx_index.indexer": flags.indexer } },
    async (node) => {
      await node.reach(1);
      const [began, cpuBefore, ownBefore] = [performance.now(), node.cpuSeconds(), node.ownCpuSeconds()];
      await node.reach(blocks);
      const seconds = (performance.now() - began) / 1000;
      const [cpu, peak] = [node.cpuSeconds() - cpuBefore, node.memoryMiB("peak")];
      const cometCpu = cpu - (node.ownCpuSeconds() - ownBefore);
      await node.stop();
      return {
        seconds,
        cpu,
        cometCpu,
        peak,
        disk: node.diskMiB(),
        state: node.diskMiB(program === PEER ? "application.db" : "state"),
      };
    },
  );

const name = ["chain", blocks, flags["busy-services"], flags.scale, flags.seed].join("-");
const chain = await inputFolder(flags.keep, name, (dir) => makeChain(dir, workload, hashes));
await withPeer(chain, genesis, async (peer) => {
  const ours = await catchUp(SATCHEL, peer);
  const theirs = PEER ? await catchUp(PEER, peer) : undefined;
  console.table({
    [`catching up on ${blocks} blocks, s`]: sideBySide(ours.seconds, theirs?.seconds, 2),
    "CPU time with CometBFT's, s": sideBySide(ours.cpu, theirs?.cpu),
    "of which Satchel's CometBFT, s": sideBySide(ours.cometCpu, undefined),
    "peak memory with CometBFT's, MiB": sideBySide(ours.peak, theirs?.peak),
    "disk, MiB": sideBySide(ours.disk, theirs?.disk, 1),
    "of which the state, MiB": sideBySide(ours.state, theirs?.state, 1),
  });
});
