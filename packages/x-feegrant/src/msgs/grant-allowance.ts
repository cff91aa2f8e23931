import { checkField, type MsgHandler, panic, sdkErrors } from "@satchel-chain/core";
import { unpackAllowance } from "../allowance.js";
import { noAllowance } from "../errors.js";
import type { MsgGrantAllowance, MsgGrantAllowanceResponse } from "../gen/index.js";
import { addGrant, hasExpired } from "../keeper.js";
import type { FeegrantPorts } from "../ports.js";
import { grants } from "../state.js";
import { validateAllowance } from "../validate-allowance.js";

export const grantAllowance: MsgHandler<MsgGrantAllowance, MsgGrantAllowanceResponse, FeegrantPorts> = {
  // The Go node cannot decode a message with anything but allowances in these places.
  validate({ allowance }) {
    try {
      unpackAllowance(allowance);
    } catch (error) {
      if (!noAllowance.is(error)) throw error;
    }
  },
  handle(ctx, msg, ports) {
    const { granter, grantee } = msg;
    if (granter.toLowerCase() === grantee.toLowerCase()) throw sdkErrors.invalidAddress("the grantee is the granter");
    checkField("grantee", () => ctx.chain.addresses.account.toBinary(grantee));
    if (grants.has(ctx, [grantee, granter]))
      throw sdkErrors.invalidRequest("there is an allowance already: revoke it first");
    if (!msg.allowance) throw panic("no allowance is given");
    const allowance = unpackAllowance(msg.allowance);
    validateAllowance(allowance);
    if (hasExpired(ctx, allowance)) throw sdkErrors.invalidRequest("the expiration is before the block's time");
    addGrant(ctx, msg, allowance, ports);
  },
};
