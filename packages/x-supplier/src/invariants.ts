import { amountIn, amountOf, type Invariant, moduleAddress } from "@satchel-chain/core";
import { UPOKT } from "@satchel-chain/x-shared/rules";
import type { SupplierPorts } from "./ports.js";
import { MODULE, suppliers } from "./state.js";

/** The account holds staking fees too, so it may have more than the stakes. */
export const stakesAreCovered: Invariant<SupplierPorts> = (ctx, { bank }) => {
  let staked = 0n;
  for (const { stake } of suppliers.values(ctx)) staked += amountOf(stake);
  const held = amountIn(bank.balances(ctx, moduleAddress(ctx.chain.addresses, MODULE)), UPOKT);
  return held < staked ? `suppliers have staked ${staked}${UPOKT}, but the module holds ${held}${UPOKT}` : undefined;
};
