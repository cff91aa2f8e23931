// What the mint module makes in each block, and where distribution puts it.
import { type Context, dec, type Module, moduleAddress } from "@satchel-chain/core";
import type { Devnet } from "@satchel-chain/devnet";
import type { ChainDefinition } from "@satchel-chain/runtime";
import { Query as Distribution } from "@satchel-chain/x-distribution/types";
import type { MintPorts } from "@satchel-chain/x-mint";
import { UPOKT } from "@satchel-chain/x-shared/rules";
import type { Economy } from "../chain/reader.js";

/** A run has one validator, and few of the chain's accounts. So mint is shown the real chain's supply and bonded stake. */
export function withEconomy(chain: ChainDefinition, economy: Economy): ChainDefinition {
  let absent: bigint | undefined;
  function shown({ auth, bank, staking }: MintPorts): MintPorts {
    function supply(ctx: Context, denom: string): bigint {
      const own = bank.supply(ctx, denom);
      absent ??= economy.supply - own;
      return own + absent;
    }
    return { auth, bank: { ...bank, supply }, staking: { ...staking, totalBonded: () => economy.bonded } };
  }
  const wrapped = (module: Module): Module => ({
    ...module,
    beginBlock: (ctx, ports) => module.beginBlock?.(ctx, shown(ports as MintPorts)),
  });
  return { ...chain, modules: chain.modules.map((module) => (module.name === "mint" ? wrapped(module) : module)) };
}

/** So far, in upokt. A run pays no gas fees and withdraws nothing, so all that distribution holds was minted by blocks. */
export async function blockRewardsOf(net: Devnet): Promise<{ minted: bigint; pooled: bigint }> {
  const minted = net.balanceOf(moduleAddress(net.app.description.addresses, "distribution"));
  const { pool } = minted === 0n ? { pool: [] } : await net.client.query(Distribution).communityPool({});
  const held = pool.find(({ denom }) => denom === UPOKT)?.amount ?? "0";
  return { minted, pooled: dec.fromField(held) / dec.fromInt(1n) };
}
