import { type MsgHandler, make, sdkErrors } from "@satchel-chain/core";
import { openAuthorization } from "../authorization.js";
import { GrantSchema, type MsgGrant, type MsgGrantResponse } from "../gen/index.js";
import { saveGrant } from "../keeper.js";
import type { AuthzPorts } from "../ports.js";
import { requireTwoParties } from "./parties.js";

export const grant: MsgHandler<MsgGrant, MsgGrantResponse, AuthzPorts> = {
  handle(ctx, msg, { auth, settings }) {
    requireTwoParties(ctx, msg);
    const granted = msg.grant ?? make(GrantSchema);
    const { kind, terms } = openAuthorization(settings.kinds, granted.authorization);
    kind.validate(terms);
    auth.ensureAccount(ctx, msg.grantee);
    const messageType = kind.messageType(terms);
    if (!ctx.chain.handles(messageType)) throw sdkErrors.invalidType(`no module handles ${messageType}`);
    saveGrant(ctx, [msg.granter, msg.grantee, messageType], granted);
  },
};
