import { type MsgHandler, make, sdkErrors, typeUrl } from "@satchel-chain/core";
import { ParamsSchema, MsgUpdateParamsSchema as schema } from "@satchel-chain/x-staking/types";
import { recast } from "../candidates.js";
import { type MsgUpdateStakingParams, type MsgUpdateStakingParamsResponse, StakingParamsSchema } from "../gen/index.js";
import { requireAdmin } from "../policy.js";
import type { PoaPorts } from "../ports.js";

export const updateStakingParams: MsgHandler<MsgUpdateStakingParams, MsgUpdateStakingParamsResponse, PoaPorts> = {
  handle(ctx, { sender, params }, { staking }) {
    requireAdmin(ctx, sender);
    const denom = staking.bondDenom(ctx);
    // The pools hold the old coin, so the next change of power would halt the chain.
    if (params?.bondDenom !== denom) throw sdkErrors.invalidRequest(`bond_denom must stay ${denom}`);
    const { authority } = ctx.chain;
    const message = make(schema, { authority, params: recast(params, StakingParamsSchema, ParamsSchema) });
    ctx.events.push(...ctx.chain.dispatch(ctx, { typeUrl: typeUrl(schema), schema, message }).events);
  },
};
