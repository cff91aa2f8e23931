import { isValidCoin, type MsgHandler, requireAuthority, sdkErrors } from "@satchel-chain/core";
import type { MsgUpdateParams, MsgUpdateParamsResponse } from "../gen/index.js";
import { constantFee } from "../state.js";

export const updateParams: MsgHandler<MsgUpdateParams, MsgUpdateParamsResponse> = {
  handle(ctx, { authority, constantFee: fee }) {
    requireAuthority(ctx, authority);
    if (!fee || !isValidCoin(fee))
      throw sdkErrors.invalidCoins("constant_fee needs a denomination and an amount from 0");
    constantFee.set(ctx, fee);
  },
};
