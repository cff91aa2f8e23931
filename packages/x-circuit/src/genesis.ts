import type { Genesis } from "@satchel-chain/core";
import { type GenesisState, GenesisStateSchema } from "./gen/index.js";
import { disabled, permissions } from "./state.js";

export const circuitGenesis: Genesis<GenesisState> = {
  schema: GenesisStateSchema,
  initial: () => ({}),
  // Any level passes, since a message can store any and an export must load again.
  validate({ accountPermissions }, { addresses }) {
    for (const [i, entry] of accountPermissions.entries()) {
      const at = `account_permissions[${i}]`;
      if (!addresses.account.isValid(entry.address))
        throw new Error(`${at}.address: ${JSON.stringify(entry.address)} is no address`);
      if (!entry.permissions) throw new Error(`${at}.permissions: missing`);
    }
  },
  init(ctx, { accountPermissions, disabledTypeUrls }) {
    for (const entry of accountPermissions) permissions.set(ctx, entry.address, entry.permissions ?? {});
    for (const url of disabledTypeUrls) disabled.add(ctx, url);
  },
  export: (ctx) => ({
    accountPermissions: [...permissions.entries(ctx)].map(([address, granted]) => ({ address, permissions: granted })),
    disabledTypeUrls: [...disabled.keys(ctx)],
  }),
};
