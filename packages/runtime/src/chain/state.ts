import { defineState, type Item, keys, type State, type StateMap, values } from "@satchel-chain/core";
import { type PublicKey, PublicKeySchema } from "@satchel-chain/core/types/tendermint.crypto";
import { type ConsensusParams, ConsensusParamsSchema } from "@satchel-chain/core/types/tendermint.types";

// What the runtime needs after a restart or a state sync, when no InitChain comes.
const state: State = defineState("runtime");

export const consensusParams: Item<ConsensusParams> = state.item(1, ConsensusParamsSchema);
export const chainId: Item<string> = state.item(2, values.string);
export const blockTime: Item<bigint> = state.item(3, values.bigint);
/** Of all who were ever validators, by address. ABCI names a voter by address alone, and signatures need the key. */
export const validatorKeys: StateMap<Uint8Array, PublicKey> = state.map(4, keys.bytes, PublicKeySchema);
