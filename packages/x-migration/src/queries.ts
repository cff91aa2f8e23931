import { type QueryServer, statusError, withStatus } from "@satchel-chain/core";
import type { Query } from "./gen/index.js";
import { migrationKeeper } from "./keeper.js";
import { migrationParams } from "./params.js";
import type { MigrationPorts } from "./ports.js";
import { morseAccounts } from "./state.js";

export const migrationQueryServer: QueryServer<typeof Query, MigrationPorts> = {
  params: (ctx) => ({ params: migrationParams.get(ctx) }),

  morseClaimableAccount(ctx, { address }) {
    const morseClaimableAccount = migrationKeeper.getMorseAccount(ctx, address);
    if (!morseClaimableAccount)
      throw statusError("NotFound", `no Morse account ${JSON.stringify(address)} has been imported`);
    return { morseClaimableAccount };
  },

  morseClaimableAccountAll(ctx, request) {
    const { items, pagination } = withStatus("Internal", () => morseAccounts.page(ctx, request.pagination));
    return { morseClaimableAccount: items, pagination };
  },
};
