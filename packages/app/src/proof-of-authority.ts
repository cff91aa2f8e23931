import type { Module } from "@satchel-chain/core";
import type { ChainDefinition } from "@satchel-chain/runtime";
import { type PoaOptions, type PoaPorts, poaAnteSteps, poaModule } from "@satchel-chain/x-poa";

/** The same chain, with validators that an admin chooses. */
export function withProofOfAuthority<Keepers extends Pick<PoaPorts, "staking" | "slashing">>(
  chain: ChainDefinition<Keepers>,
  options: PoaOptions,
): ChainDefinition<Keepers> {
  return {
    ...chain,
    modules: [...chain.modules, poaModule(options) as Module],
    // Its policy decides on the gentxs.
    order: { ...chain.order, genesis: ["poa", ...(chain.order?.genesis ?? [])] },
    ports: (keepers) => ({ ...chain.ports?.(keepers), poa: { staking: keepers.staking, slashing: keepers.slashing } }),
    ante: (keepers) => [...(chain.ante?.(keepers) ?? []), ...poaAnteSteps],
  };
}
