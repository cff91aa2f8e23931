import { formatCoins, type Invariant, subCoins } from "@satchel-chain/core";
import { totalOf } from "./deposits.js";
import type { GovPorts } from "./ports.js";
import { govAddress } from "./proposals.js";
import { deposits } from "./state.js";

/** The account may hold more than the deposits, since anyone can send to it. */
export const depositsAreHeld: Invariant<GovPorts> = (ctx, { bank }) => {
  const owed = totalOf(deposits.values(ctx));
  const held = bank.balances(ctx, govAddress(ctx));
  if (subCoins(held, owed)) return undefined;
  return `the module's account holds ${formatCoins(held) || "nothing"}, but deposits come to ${formatCoins(owed)}`;
};
