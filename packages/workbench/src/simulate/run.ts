import type { PocketKeepers } from "@satchel-chain/app";
import { amountOf, type Coin, isFatal, type Module, moduleAddress } from "@satchel-chain/core";
import { type Devnet, startDevnet } from "@satchel-chain/devnet";
import type { ChainDefinition } from "@satchel-chain/runtime";
import type { Params as ApplicationParams } from "@satchel-chain/x-application/types";
import type { Params as ProofParams } from "@satchel-chain/x-proof/types";
import type { Params as SessionParams } from "@satchel-chain/x-session/types";
import { isSessionStartHeight, sessionEndHeight, settlementHeight, UPOKT } from "@satchel-chain/x-shared/rules";
import type { Params as SharedParams } from "@satchel-chain/x-shared/types";
import type { Catalog } from "../chain/catalog.js";
import type { Actors, Economy } from "../chain/reader.js";
import { grouped } from "../format.js";
import { hashOf } from "./draw.js";
import { blockRewardsOf, withEconomy } from "./inflation.js";
import { Ledger } from "./ledger.js";
import type { Outcome, Understaked } from "./metrics.js";
import { type Demand, loadsOf, relaysIn, type Workload } from "./workload.js";
import { genesisOf, type ParamSet, paramsOf } from "./world.js";

export interface Scenario {
  readonly catalog: Catalog;
  readonly actors: Actors;
  readonly economy: Economy;
  readonly workload: Workload;
}

const MAX_BLOCKS = 20_000n;
const MAX_CLAIMS = 200_000n;

/** Until the last claim has settled. Throws for a run that would take too long, or too much memory. */
export function blocksOfRun({ actors, workload }: Scenario, params: ParamSet): bigint {
  const shared = { ...paramsOf<SharedParams>(params, "shared"), sessionGridAnchorHeight: 1n };
  const blocks = settlementHeight(shared, workload.blocks);
  if (blocks < 1n || blocks > MAX_BLOCKS)
    throw new Error(`a run would take more than ${grouped(MAX_BLOCKS)} blocks: use fewer or shorter sessions`);

  const { numSuppliersPerSession: seats } = paramsOf<SessionParams>(params, "session");
  const sessions = sessionEndHeight(shared, workload.blocks) / shared.numBlocksPerSession;
  const payers = workload.demands.filter(({ relays }) => relays > 0n).length;
  const claims = sessions * BigInt(payers) * BigInt(Math.min(Number(seats), actors.suppliers.length));
  if (claims > MAX_CLAIMS)
    throw new Error(
      `a run could make ${grouped(claims)} claims, and the limit is ${grouped(MAX_CLAIMS)}: use fewer sessions`,
    );
  return blocks;
}

/**
 * Seats and proof draws follow from block hashes, which any change of state alters. With hashes that follow from the
 * height, both runs get the same luck, and what differs is the change's doing.
 */
function withFixedLuck(chain: ChainDefinition, seed: number): ChainDefinition<PocketKeepers> {
  const fixed = (module: Module): Module => ({
    ...module,
    endBlock: (ctx, ...rest) =>
      module.endBlock?.(ctx.with({ block: { ...ctx.block, hash: hashOf(seed, ctx.height) } }), ...rest),
  });
  const modules = chain.modules.map((module) => (module.name === "session" ? fixed(module) : module));
  return { ...chain, modules } as ChainDefinition<PocketKeepers>;
}

/** None once the application has been unbonded, or if nobody offers its service. */
function seatsOf({ app, height }: Devnet, { application, serviceId }: Demand): string[] {
  try {
    const request = { applicationAddress: application, serviceId, blockHeight: height };
    return app.keepers.session.getSession(app.context(), request).suppliers.map((each) => each.operatorAddress);
  } catch (error) {
    if (isFatal(error)) throw error;
    return [];
  }
}

async function serveSession(net: Devnet, workload: Workload, end: bigint, ledger: Ledger): Promise<void> {
  for (const demand of workload.demands) {
    const { application } = demand;
    const wanted = relaysIn(workload, demand, net.height, end);
    if (wanted === 0n) continue;
    for (const { supplier, relays, missesProof } of loadsOf(
      workload,
      `${application}/${net.height}`,
      seatsOf(net, demand),
      wanted,
    )) {
      await net.serve({ application, supplier, relays, synthetic: true, skip: missesProof ? "proof" : undefined });
      ledger.add("relays", BigInt(relays));
    }
  }
}

function belowMinimum({ app }: Devnet, actors: Actors, params: ParamSet, ledger: Ledger): Understaked[] {
  const [ctx, { application, supplier }] = [app.context(), app.keepers];
  const check = (role: Understaked["role"], address: string, stake: Coin | undefined): Understaked[] => {
    const minimum = amountOf(paramsOf<ApplicationParams>(params, role).minStake);
    if (amountOf(stake) >= minimum) return [];
    ledger.add(`${role}sBelowMinimum`);
    return [{ role, address, stake: String(amountOf(stake)), minimum: String(minimum) }];
  };
  return [
    ...actors.applications.flatMap(({ address }) =>
      check("application", address, application.getApplication(ctx, address)?.stake ?? ledger.unbonded.get(address)),
    ),
    ...actors.suppliers.flatMap(({ operatorAddress: address }) =>
      check("supplier", address, supplier.getDehydratedSupplier(ctx, address)?.stake),
    ),
    ...actors.gateways.flatMap(({ address, stake }) => check("gateway", address, stake)),
  ];
}

/** Runs the workload through the chain's modules on a devnet, until all of it has settled. */
export async function run(scenario: Scenario, params: ParamSet, onBlock: () => void): Promise<Outcome> {
  const { catalog, actors, economy, workload } = scenario;
  const last = blocksOfRun(scenario, params);
  const chain = withFixedLuck(withEconomy(catalog.definition, economy), workload.seed);
  const net = await startDevnet({
    chain,
    genesis: genesisOf(catalog, actors, economy, params),
    mining: "on-demand",
    secondsPerBlock: 60,
  });
  try {
    const ledger = new Ledger(paramsOf<ProofParams>(params, "proof").proofSubmissionFee);
    const shared = net.app.keepers.shared.getParams(net.app.context());
    const supply = (): bigint => net.app.keepers.bank.supply(net.app.context(), UPOKT);
    // The first block has been made, and what it minted waits among the fees.
    const supplyBefore = supply() - net.balanceOf(moduleAddress(catalog.addresses, "fee_collector"));
    for (onBlock(); net.height < last; onBlock()) {
      if (net.height <= workload.blocks && isSessionStartHeight(shared, net.height)) {
        await serveSession(net, workload, sessionEndHeight(shared, net.height), ledger);
      }
      await net.submitDue();
      const results = await net.client.blockResults(await net.mine());
      const failed = results.txResults.find(({ code }) => code !== 0);
      if (failed)
        throw new Error(`the simulated chain refused a claim or a proof in block ${net.height}: ${failed.log}`);
      ledger.record(results);
    }
    ledger.add("netSupply", supply() - supplyBefore);
    const { minted, pooled } = await blockRewardsOf(net);
    ledger.add("minted", minted);
    ledger.add("communityPool", pooled);
    ledger.add("stakingRewards", minted - pooled);
    const understaked = belowMinimum(net, actors, params, ledger);
    return { totals: ledger.totals(), belowMinimum: understaked };
  } finally {
    await net.close();
  }
}
