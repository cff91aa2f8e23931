import { type Invariant, moduleAddress } from "@satchel-chain/core";
import { stakeShortfall, UPOKT } from "@satchel-chain/x-shared/rules";
import type { GatewayPorts } from "./ports.js";
import { gateways } from "./state.js";

export const stakesAreCovered: Invariant<GatewayPorts> = (ctx, { bank }) =>
  stakeShortfall(gateways.values(ctx), bank.balance(ctx, moduleAddress(ctx.chain.addresses, "gateway"), UPOKT));
