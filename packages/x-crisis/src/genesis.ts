import { coin, type Genesis, isValidCoin } from "@satchel-chain/core";
import { type GenesisState, GenesisStateSchema } from "./gen/index.js";
import { constantFee } from "./state.js";

export const crisisGenesis: Genesis<GenesisState> = {
  schema: GenesisStateSchema,
  initial: () => ({ constantFee: coin(1000n, "upokt") }),
  // Zero passes, since a message can set it and an export must load again.
  validate({ constantFee: fee }) {
    if (!fee || !isValidCoin(fee)) throw new Error("constant_fee: needs a denomination and an amount from 0");
  },
  init: (ctx, genesis) => constantFee.set(ctx, genesis.constantFee ?? {}),
  export: (ctx) => ({ constantFee: constantFee.get(ctx) }),
};
