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
import { beginBlock } from "./begin-block.js";
import { cli } from "./cli.js";
import { LIGHT_CLIENTS } from "./clients/kinds.js";
import * as channel from "./gen/ibc.core.channel.v1.js";
import * as client from "./gen/ibc.core.client.v1.js";
import * as connection from "./gen/ibc.core.connection.v1.js";
import { genesis } from "./genesis.js";
import { type IbcKeeper, ibcKeeper } from "./keeper.js";
import { channelMsgServer, clientMsgServer, connectionMsgServer } from "./msg-server.js";
import type { IbcPorts } from "./ports.js";
import { channelQueries } from "./queries/channels.js";
import { clientQueries } from "./queries/clients.js";
import { connectionQueries } from "./queries/connections.js";
import { state } from "./state.js";

/** Their handlers throw ibc-go's words. Those of a relayer's messages do not. */
const AUTHORITYS_MESSAGES = /Msg(?:UpdateParams|RecoverClient|IBCSoftwareUpgrade|ChannelUpgradeInit)$/;

export function ibcModule(): Module<"ibc", IbcPorts, IbcKeeper> {
  return defineModule<"ibc", IbcPorts, IbcKeeper>({
    name: "ibc",
    manifest,
    consensusVersion: 6,
    state,
    ports: {
      capabilities: ["get", "create", "authenticate", "lookUp"],
      upgrade: [
        "getPlan",
        "schedule",
        "getUpgradedClient",
        "setUpgradedClient",
        "getUpgradedConsensusState",
        "setUpgradedConsensusState",
      ],
      router: ["route"],
    },
    keeper: ibcKeeper,
    wording: [client.Msg, connection.Msg, channel.Msg]
      .flatMap(wording.asThrown)
      .filter(({ typeName = "" }) => AUTHORITYS_MESSAGES.test(typeName)),
    msgs: [
      msgService(client.Msg, clientMsgServer),
      msgService(connection.Msg, connectionMsgServer),
      msgService(channel.Msg, channelMsgServer),
    ],
    queries: [
      queryService(client.Query, clientQueries),
      queryService(connection.Query, connectionQueries),
      queryService(channel.Query, channelQueries),
    ],
    types: LIGHT_CLIENTS.map(({ stateSchema }) => stateSchema.file),
    genesis,
    cli,
    beginBlock,
  });
}

/** The keeper alone, outside a chain. */
export function createIbcKeeper(ports?: SomePorts<IbcPorts>): IbcKeeper {
  return keeperOf(ibcModule(), ports);
}
