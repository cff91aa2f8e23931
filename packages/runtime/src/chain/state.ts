import { defineState, type Item, type State, values } from "@satchel-chain/core";
import { type ConsensusParams, ConsensusParamsSchema } from "@satchel-chain/core/types/tendermint.types";

// What the runtime needs after a restart or a state sync, when no InitChain comes.
const state: State = defineState("runtime");

export const consensusParams: Item<ConsensusParams> = state.item(1, ConsensusParamsSchema);
export const chainId: Item<string> = state.item(2, values.string);
export const blockTime: Item<bigint> = state.item(3, values.bigint);
