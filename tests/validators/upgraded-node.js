// The chain's next release. Its upgrade adds a module that gathers data from votes, and turns vote extensions on.
import { pocketChain } from "@satchel-chain/app";
import { defineModule } from "@satchel-chain/core";
import { pocketBinary, runNode } from "@satchel-chain/node";

const census = defineModule({
  name: "census",
  manifest: { name: "census", version: "1.0.0" },
  consensusVersion: 1,
  voteExtensions: {
    extend: () => Buffer.from(`${process.pid}`),
    verify: (_, { extension }) => /^\d+$/.test(Buffer.from(extension).toString()),
    apply: (ctx, { extensions }) =>
      ctx.emitEvent("census", { pids: extensions.map(({ extension }) => Buffer.from(extension)).join() }),
  },
});

const v2 = {
  name: "v2",
  handler(ctx) {
    const params = ctx.chain.consensusParams(ctx);
    ctx.chain.setConsensusParams(ctx, { ...params, abci: { voteExtensionsEnableHeight: ctx.height + 1n } });
  },
};

function chain(options) {
  const pocket = pocketChain({ ...options, upgrades: [v2] });
  return { ...pocket, modules: [...pocket.modules, census] };
}

await runNode({ ...pocketBinary, name: "satcheld", chain });
