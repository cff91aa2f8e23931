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
import * as controllerTypes from "./gen/ibc.applications.interchain_accounts.controller.v1.js";
import * as hostTypes from "./gen/ibc.applications.interchain_accounts.host.v1.js";
import { InterchainAccountSchema } from "./gen/index.js";
import { genesis } from "./genesis.js";
import { type InterchainAccountsKeeper, interchainAccountsKeeper } from "./keeper.js";
import { controllerMsgServer, hostMsgServer } from "./msg-server.js";
import type { InterchainAccountsOptions, InterchainAccountsPorts } from "./ports.js";
import { controllerQueries, hostQueries } from "./queries.js";
import { DEFAULT_SAFE_QUERIES } from "./safe-queries.js";
import { controller, host } from "./state.js";

/** Give x-auth `interchainAccountKind` too. */
export function interchainAccountsModule({
  safeQueries = DEFAULT_SAFE_QUERIES,
}: InterchainAccountsOptions = {}): Module<"interchainaccounts", InterchainAccountsPorts, InterchainAccountsKeeper> {
  return defineModule<"interchainaccounts", InterchainAccountsPorts, InterchainAccountsKeeper>({
    name: "interchainaccounts",
    manifest,
    consensusVersion: 3,
    otherStores: [controller.state, host.state],
    ports: {
      auth: ["getFullAccount", "newAccount", "saveFullAccount"],
      ibc: ["isBound", "bindPort", "getConnection", "getChannel"],
      packets: ["sendPacket", "appVersion"],
      hostCapabilities: ["get", "claim"],
      controllerCapabilities: ["get", "claim"],
    },
    settings: { safeQueries: new Set(safeQueries) },
    keeper: interchainAccountsKeeper,
    wording: [controllerTypes.Msg, hostTypes.Msg]
      .flatMap(wording.asThrown)
      .filter(({ typeName }) => typeName?.endsWith("MsgUpdateParams")),
    msgs: [msgService(controllerTypes.Msg, controllerMsgServer), msgService(hostTypes.Msg, hostMsgServer)],
    queries: [queryService(controllerTypes.Query, controllerQueries), queryService(hostTypes.Query, hostQueries)],
    types: [InterchainAccountSchema.file],
    genesis,
    cli,
  });
}

/** The keeper alone, outside a chain. */
export function createInterchainAccountsKeeper(
  ports?: SomePorts<InterchainAccountsPorts>,
  options?: InterchainAccountsOptions,
): InterchainAccountsKeeper {
  return keeperOf(interchainAccountsModule(options), ports);
}
