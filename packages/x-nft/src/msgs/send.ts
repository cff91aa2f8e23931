import { type MsgHandler, sdkErrors } from "@satchel-chain/core";
import { EventSendSchema, type MsgSend, type MsgSendResponse } from "../gen/index.js";
import { nftKeeper } from "../keeper.js";
import { requireIds } from "../lookups.js";

export const send: MsgHandler<MsgSend, MsgSendResponse> = {
  handle(ctx, { classId, id, sender, receiver }) {
    const { account } = ctx.chain.addresses;
    requireIds(classId, id);
    for (const address of [sender, receiver]) {
      if (!account.isValid(address)) throw sdkErrors.invalidAddress(JSON.stringify(address));
    }
    if (nftKeeper.ownerOf(ctx, classId, id) !== account.normalize(sender)) {
      throw sdkErrors.unauthorized(`${sender} does not own ${JSON.stringify(id)}`);
    }
    nftKeeper.transfer(ctx, classId, id, receiver);
    ctx.emit(EventSendSchema, { classId, id, sender, receiver });
  },
};
