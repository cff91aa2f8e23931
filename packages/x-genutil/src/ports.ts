import type { Context } from "@satchel-chain/core";
import type { ValidatorUpdate } from "@satchel-chain/core/types/tendermint.abci";

export interface GenutilPorts {
  readonly staking: {
    applyValidatorSet(ctx: Context): ValidatorUpdate[];
  };
}
