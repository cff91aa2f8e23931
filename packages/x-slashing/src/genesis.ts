import { checkField, forEachEntry, type Genesis } from "@satchel-chain/core";
import { type GenesisState, GenesisStateSchema } from "./gen/index.js";
import { slashingParams } from "./params.js";
import { missedBlocks, signingInfos } from "./state.js";

export const slashingGenesis: Genesis<GenesisState> = {
  schema: GenesisStateSchema,
  initial: () => ({ params: slashingParams.defaults }),
  validate: (genesis, chain) => checkField("params", () => slashingParams.validate(genesis.params, chain)),
  init(ctx, genesis) {
    slashingParams.set(ctx, genesis.params ?? slashingParams.defaults);
    forEachEntry("signing_infos", genesis.signingInfos, ({ address, validatorSigningInfo }) =>
      signingInfos.set(ctx, address, validatorSigningInfo ?? {}),
    );
    forEachEntry("missed_blocks", genesis.missedBlocks, (validator) => {
      for (const { index, missed } of validator.missedBlocks)
        if (missed) missedBlocks.add(ctx, [validator.address, index]);
    });
  },
  export(ctx) {
    const infos = [...signingInfos.entries(ctx)];
    return {
      params: slashingParams.get(ctx),
      signingInfos: infos.map(([address, validatorSigningInfo]) => ({ address, validatorSigningInfo })),
      missedBlocks: infos.map(([address]) => ({
        address,
        missedBlocks: Array.from(missedBlocks.keys(ctx, { prefix: [address] }), ([, index]) => ({
          index,
          missed: true,
        })),
      })),
    };
  },
};
