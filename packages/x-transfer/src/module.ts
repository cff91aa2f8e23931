import {
  defineModule,
  keeperOf,
  type Module,
  msgService,
  queryService,
  type SomePorts,
  wording,
} from "@satchel-chain/core";
import manifest from "../package.json" with { type: "json" };
import { cli } from "./cli.js";
import { FungibleTokenPacketDataSchema } from "./gen/ibc.applications.transfer.v2.js";
import { Msg, Query, TransferAuthorizationSchema } from "./gen/index.js";
import { genesis } from "./genesis.js";
import { escrowsCoverTotals } from "./invariants.js";
import { type TransferKeeper, transferKeeper } from "./keeper.js";
import { transferMsgServer } from "./msg-server.js";
import type { TransferPorts } from "./ports.js";
import { queryServer } from "./queries.js";
import { state } from "./state.js";

/** It needs a module account named `transfer` that may mint and burn. */
export function transferModule(): Module<"transfer", TransferPorts, TransferKeeper> {
  return defineModule<"transfer", TransferPorts, TransferKeeper>({
    name: "transfer",
    manifest,
    consensusVersion: 5,
    state,
    ports: {
      bank: [
        "balance",
        "balances",
        "hasDenomMetadata",
        "setDenomMetadata",
        "send",
        "sendToModule",
        "sendFromModule",
        "mint",
        "burn",
        "isBlocked",
        "isSendEnabled",
      ],
      ibc: ["bindPort", "getChannel", "channelsOf"],
      packets: ["sendPacket"],
      capabilities: ["get", "claim"],
    },
    keeper: transferKeeper,
    wording: wording.asThrown(Msg),
    msgs: [msgService(Msg, transferMsgServer)],
    queries: [queryService(Query, queryServer)],
    types: [TransferAuthorizationSchema, FungibleTokenPacketDataSchema],
    genesis,
    cli,
    invariants: { "total-escrow-per-denom": escrowsCoverTotals },
  });
}

/** The keeper alone, outside a chain. */
export function createTransferKeeper(ports?: SomePorts<TransferPorts>): TransferKeeper {
  return keeperOf(transferModule(), ports);
}
