import { type MsgServer, updateParamsHandler } from "@satchel-chain/core";
import type { Msg } from "./gen/index.js";
import { cancelProposal } from "./msgs/cancel-proposal.js";
import { deposit } from "./msgs/deposit.js";
import { execLegacyContent } from "./msgs/exec-legacy-content.js";
import { submitProposal } from "./msgs/submit-proposal.js";
import { vote, voteWeighted } from "./msgs/vote.js";
import { govParams } from "./params.js";
import type { GovPorts } from "./ports.js";

export const govMsgServer: MsgServer<typeof Msg, GovPorts> = {
  submitProposal,
  execLegacyContent,
  vote,
  voteWeighted,
  deposit,
  cancelProposal,
  updateParams: updateParamsHandler(govParams),
};
