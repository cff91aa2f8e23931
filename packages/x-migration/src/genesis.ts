import type { Genesis } from "@satchel-chain/core";
import { checkList } from "@satchel-chain/x-shared/rules";
import { type GenesisState, GenesisStateSchema } from "./gen/index.js";
import { migrationParams } from "./params.js";
import type { MigrationPorts } from "./ports.js";
import { morseAccounts } from "./state.js";

export const migrationGenesis: Genesis<GenesisState, MigrationPorts> = {
  schema: GenesisStateSchema,
  initial: () => ({ params: migrationParams.defaults }),
  validate({ params, morseClaimableAccountList }, chain) {
    checkList("morseClaimableAccountList", morseClaimableAccountList, ({ morseSrcAddress }) => morseSrcAddress);
    migrationParams.validate(params, chain);
  },
  init(ctx, { params = migrationParams.defaults, morseClaimableAccountList }) {
    for (const account of morseClaimableAccountList) morseAccounts.set(ctx, account.morseSrcAddress, account);
    migrationParams.set(ctx, params);
  },
  export: (ctx) => ({ params: migrationParams.get(ctx), morseClaimableAccountList: [...morseAccounts.values(ctx)] }),
};
