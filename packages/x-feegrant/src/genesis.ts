import { type Genesis, wrapError } from "@satchel-chain/core";
import { unpackAllowance } from "./allowance.js";
import { type GenesisState, GenesisStateSchema } from "./gen/index.js";
import { addGrant, hasExpired } from "./keeper.js";
import type { FeegrantPorts } from "./ports.js";
import { grants } from "./state.js";
import { validateStoredAllowance } from "./validate-allowance.js";

export const genesis: Genesis<GenesisState, FeegrantPorts> = {
  schema: GenesisStateSchema,
  initial: () => ({}),
  validate({ allowances }, { addresses: { account } }) {
    const seen = new Set<string>();
    allowances.forEach(({ granter, grantee, allowance }, i) => {
      try {
        const pair = `${account.normalize(granter)} to ${account.normalize(grantee)}`;
        if (seen.has(pair)) throw new Error(`the allowance from ${pair} is listed twice`);
        seen.add(pair);
        validateStoredAllowance(unpackAllowance(allowance));
      } catch (error) {
        throw wrapError(error, `allowances[${i}]`);
      }
    });
  },
  init(ctx, { allowances }, ports) {
    for (const grant of allowances) {
      const allowance = unpackAllowance(grant.allowance);
      if (!hasExpired(ctx, allowance)) addGrant(ctx, grant, allowance, ports);
    }
  },
  export: (ctx) => ({ allowances: [...grants.values(ctx)] }),
};
