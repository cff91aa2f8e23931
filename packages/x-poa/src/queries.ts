import { type QueryServer, requireAddress } from "@satchel-chain/core";
import type { Query } from "./gen/index.js";
import { adminOf } from "./policy.js";
import type { PoaPorts } from "./ports.js";
import { pending } from "./state.js";

export const poaQueries: QueryServer<typeof Query, PoaPorts> = {
  pendingValidators: (ctx) => ({ pending: [...pending.values(ctx)] }),
  consensusPower(ctx, { validatorAddress }, { staking }) {
    requireAddress(ctx.chain.addresses.validator, validatorAddress, "validator");
    return { consensusPower: staking.lastPower(ctx, staking.requireValidator(ctx, validatorAddress).operatorAddress) };
  },
  poaAuthority: (ctx) => ({ authority: adminOf(ctx) }),
};
