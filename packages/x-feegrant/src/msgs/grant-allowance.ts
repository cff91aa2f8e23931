import { checkField, foldCase, type MsgHandler, panic, sdkErrors } from "@satchel-chain/core";
import { unpackAllowance } from "../allowance.js";
import type { MsgGrantAllowance, MsgGrantAllowanceResponse } from "../gen/index.js";
import { addGrant } from "../keeper.js";
import type { FeegrantPorts } from "../ports.js";
import { requireNoGrant } from "../records.js";
import { validateAllowance } from "../validate-allowance.js";

export const grantAllowance: MsgHandler<MsgGrantAllowance, MsgGrantAllowanceResponse, FeegrantPorts> = {
  handle(ctx, msg, ports) {
    const { granter, grantee } = msg;
    if (foldCase(granter) === foldCase(grantee)) throw sdkErrors.invalidAddress("the grantee is the granter");
    checkField("grantee", () => ctx.chain.addresses.account.toBinary(grantee));
    requireNoGrant(ctx, msg);
    if (!msg.allowance) throw panic("no allowance is given");
    const allowance = unpackAllowance(msg.allowance);
    validateAllowance(allowance);
    addGrant(ctx, msg, allowance, ports);
  },
};
