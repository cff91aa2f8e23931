import { defineModule, type Module } from "@satchel-chain/core";
import manifest from "../package.json" with { type: "json" };
import { genutilGenesis } from "./genesis.js";
import type { GenutilPorts } from "./ports.js";

/** Makes a chain's first validators. Its genesis belongs after those of auth, bank and staking. */
export function genutilModule(): Module<"genutil", GenutilPorts, undefined> {
  return defineModule({
    name: "genutil",
    manifest,
    consensusVersion: 1,
    ports: { staking: ["applyValidatorSet"] },
    genesis: genutilGenesis,
  });
}
