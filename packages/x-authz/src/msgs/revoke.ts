import { type MsgHandler, sdkErrors } from "@satchel-chain/core";
import type { MsgRevoke, MsgRevokeResponse } from "../gen/index.js";
import { deleteGrant } from "../keeper.js";
import { requireTwoParties } from "./parties.js";

export const revoke: MsgHandler<MsgRevoke, MsgRevokeResponse> = {
  handle(ctx, msg) {
    requireTwoParties(ctx, msg);
    if (msg.msgTypeUrl === "") throw sdkErrors.invalidRequest("msg_type_url is empty");
    deleteGrant(ctx, [msg.granter, msg.grantee, msg.msgTypeUrl]);
  },
};
