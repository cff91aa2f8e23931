import { type Coin, defineState, type Item, type State } from "@satchel-chain/core";
import { CoinSchema } from "@satchel-chain/core/types/cosmos.base.v1beta1";

export const state: State = defineState("crisis");
export const constantFee: Item<Coin> = state.item(1, CoinSchema);
