import { checkField, dec, type Genesis } from "@satchel-chain/core";
import { type GenesisState, GenesisStateSchema } from "./gen/index.js";
import { ACCOUNT } from "./mint-block.js";
import { mintParams } from "./params.js";
import type { MintPorts } from "./ports.js";
import { currentMinter, minter } from "./state.js";

export const mintGenesis = (mintDenom: string): Genesis<GenesisState, MintPorts> => ({
  schema: GenesisStateSchema,
  initial: () => ({
    minter: { inflation: dec.toField(dec.parse("0.13")) },
    params: { ...mintParams.defaults, mintDenom },
  }),
  validate(genesis, chain) {
    checkField("params", () => mintParams.validate(genesis.params, chain));
    if (dec.fromField(genesis.minter?.inflation ?? "0") < 0n) throw new Error("minter.inflation: cannot be negative");
  },
  init(ctx, genesis, { auth }) {
    minter.set(ctx, genesis.minter ?? {});
    mintParams.set(ctx, genesis.params ?? mintParams.defaults);
    auth.ensureModuleAccount(ctx, ACCOUNT);
  },
  export: (ctx) => ({ minter: currentMinter(ctx), params: mintParams.get(ctx) }),
});
