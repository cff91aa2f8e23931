import { type MsgHandler, sending } from "@satchel-chain/core";
import { execute } from "../execute.js";
import type { MsgExec, MsgExecResponse } from "../gen/index.js";
import type { GroupPorts } from "../ports.js";
import { requireId } from "./checks.js";

/** Anyone may send it. */
export const exec: MsgHandler<MsgExec, MsgExecResponse, GroupPorts> = {
  handle: sending(function* (ctx, { proposalId }, { settings }) {
    requireId("proposal", proposalId);
    return { result: yield* execute(ctx, proposalId, settings) };
  }),
};
