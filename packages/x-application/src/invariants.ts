import { type Invariant, moduleAddress } from "@satchel-chain/core";
import { stakeShortfall, UPOKT } from "@satchel-chain/x-shared/rules";
import type { ApplicationPorts } from "./ports.js";
import { applications } from "./state.js";

export const stakesAreCovered: Invariant<ApplicationPorts> = (ctx, { bank }) =>
  stakeShortfall(applications.values(ctx), bank.balance(ctx, moduleAddress(ctx.chain.addresses, "application"), UPOKT));
