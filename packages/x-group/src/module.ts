import {
  defineModule,
  keeperOf,
  type Module,
  msgService,
  queryService,
  SECOND,
  type SomePorts,
} from "@satchel-chain/core";
import manifest from "../package.json" with { type: "json" };
import { groupCli } from "./cli.js";
import { closeDueProposals } from "./end-block.js";
import {
  file_cosmos_group_v1_events,
  Msg,
  MsgCreateGroupPolicySchema,
  MsgCreateGroupWithPolicySchema,
  MsgUpdateGroupPolicyDecisionPolicySchema,
  PercentageDecisionPolicySchema,
  Query,
  ThresholdDecisionPolicySchema,
} from "./gen/index.js";
import { groupGenesis } from "./genesis.js";
import { weightsAddUp } from "./invariants.js";
import { type GroupKeeper, groupKeeper } from "./keeper.js";
import { groupMsgServer } from "./msg-server.js";
import type { GroupPorts, GroupSettings } from "./ports.js";
import { groupQueries } from "./queries.js";
import { state } from "./state.js";
import { groupWording } from "./wording.js";

const TWO_WEEKS = 14n * 86_400n * SECOND;

/** Accounts that act by the weighted votes of a group's members. */
export function groupModule({
  maxMetadataLength = 255,
  maxExecutionPeriod = TWO_WEEKS,
}: Partial<GroupSettings> = {}): Module<"group", GroupPorts, GroupKeeper> {
  return defineModule<"group", GroupPorts, GroupKeeper>({
    name: "group",
    manifest,
    consensusVersion: 2,
    state,
    settings: { maxMetadataLength, maxExecutionPeriod },
    ports: { auth: ["hasAccount", "createAccount"] },
    keeper: () => groupKeeper,
    wording: groupWording({ maxMetadataLength, maxExecutionPeriod }),
    msgs: [msgService(Msg, groupMsgServer)],
    queries: [queryService(Query, groupQueries)],
    types: [file_cosmos_group_v1_events],
    packedFields: [
      MsgCreateGroupPolicySchema,
      MsgCreateGroupWithPolicySchema,
      MsgUpdateGroupPolicyDecisionPolicySchema,
    ].map(({ field }) => ({
      field: field.decisionPolicy,
      types: [ThresholdDecisionPolicySchema, PercentageDecisionPolicySchema],
    })),
    genesis: groupGenesis,
    endBlock: closeDueProposals,
    invariants: { "Group-TotalWeight": weightsAddUp },
    cli: groupCli,
    simulation: () => import("./simulation.js"),
  });
}

/** The keeper alone, outside a chain. */
export function createGroupKeeper(ports?: SomePorts<GroupPorts>, options?: Partial<GroupSettings>): GroupKeeper {
  return keeperOf(groupModule(options), ports);
}
