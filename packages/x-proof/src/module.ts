import { defineModule, keeperOf, type Module, msgService, queryService, type SomePorts } from "@satchel-chain/core";
import manifest from "../package.json" with { type: "json" };
import { proofCli } from "./cli.js";
import { file_pocket_proof_events, Msg, Query } from "./gen/index.js";
import { genesis } from "./genesis.js";
import { type ProofKeeper, proofKeeper } from "./keeper.js";
import { proofMsgServer } from "./msg-server.js";
import { proofParams } from "./params.js";
import type { ProofPorts, ProofSettings } from "./ports.js";
import { queryServer } from "./queries.js";
import { state } from "./state.js";
import { validateProofs, warmUpPrechecker } from "./validate-proofs.js";
import { proofWording } from "./wording.js";

/** Claims and proofs. Its end blocker must run after x-session's and before x-tokenomics'. */
export function proofModule(settings: ProofSettings = {}): Module<"proof", ProofPorts, ProofKeeper> {
  return defineModule<"proof", ProofPorts, ProofKeeper>({
    name: "proof",
    manifest,
    consensusVersion: 1,
    state,
    params: proofParams,
    settings,
    ports: {
      auth: ["getPubKey"],
      bank: ["spendable", "sendToModule"],
      shared: ["getParams", "paramsAt"],
      service: ["computeUnitsAt", "difficultyAt"],
      application: ["getApplication"],
      session: ["getSession", "blockHash"],
    },
    keeper: proofKeeper,
    wording: proofWording,
    msgs: [msgService(Msg, proofMsgServer)],
    queries: [queryService(Query, queryServer)],
    types: [file_pocket_proof_events],
    genesis,
    endBlock: validateProofs,
    warmUp: warmUpPrechecker,
    cli: proofCli,
    simulation: () => import("./simulation.js"),
  });
}

/** The keeper alone, outside a chain. */
export function createProofKeeper(ports?: SomePorts<ProofPorts>, options?: ProofSettings): ProofKeeper {
  return keeperOf(proofModule(options), ports);
}
