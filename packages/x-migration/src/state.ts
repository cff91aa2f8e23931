import { defineState, keys, type State, type StateMap } from "@satchel-chain/core";
import { type MorseClaimableAccount, MorseClaimableAccountSchema } from "./gen/index.js";

/** The module's name, which its account and its store have too. */
export const MODULE = "migration";

export const state: State = defineState(MODULE);

/** By Morse address. */
export const morseAccounts: StateMap<string, MorseClaimableAccount> = state.map(
  1,
  keys.slashed,
  MorseClaimableAccountSchema,
);
