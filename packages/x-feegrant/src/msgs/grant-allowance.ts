import { type MsgHandler, sdkErrors } from "@satchel-chain/core";
import { unpackAllowance } from "../allowance.js";
import type { MsgGrantAllowance, MsgGrantAllowanceResponse } from "../gen/index.js";
import { addGrant, hasExpired } from "../keeper.js";
import type { FeegrantPorts } from "../ports.js";
import { grants } from "../state.js";
import { validateAllowance } from "../validate-allowance.js";
import { requireGrantee } from "./grantee.js";

export const grantAllowance: MsgHandler<MsgGrantAllowance, MsgGrantAllowanceResponse, FeegrantPorts> = {
  handle(ctx, msg, ports) {
    const { granter, grantee } = msg;
    if (granter.toLowerCase() === grantee.toLowerCase()) throw sdkErrors.invalidAddress("the grantee is the granter");
    requireGrantee(ctx, grantee);
    if (grants.has(ctx, [grantee, granter]))
      throw sdkErrors.invalidRequest("there is an allowance already: revoke it first");
    const allowance = unpackAllowance(msg.allowance);
    validateAllowance(allowance);
    if (hasExpired(ctx, allowance)) throw sdkErrors.invalidRequest("the expiration is before the block's time");
    addGrant(ctx, msg, allowance, ports);
  },
};
