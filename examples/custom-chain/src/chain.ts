import { defineChain } from "@satchel-chain/runtime";
import { authModule, defaultAnteSteps } from "@satchel-chain/x-auth";
import { bankModule } from "@satchel-chain/x-bank";
import { genutilModule } from "@satchel-chain/x-genutil";
import { serviceModule } from "@satchel-chain/x-service";
import { sharedModule } from "@satchel-chain/x-shared";
import { combineHooks, stakingModule } from "@satchel-chain/x-staking";
import manifest from "../package.json" with { type: "json" };
import { blogModule } from "./blog/module.js";
import { burningBank } from "./burning-bank.js";

export const blogChain = defineChain({
  name: "blog",
  version: manifest.version,
  addressPrefix: "blog",
  denom: "upokt",
  modules: [
    authModule({
      moduleAccounts: {
        fee_collector: [],
        bonded_tokens_pool: ["burner", "staking"],
        not_bonded_tokens_pool: ["burner", "staking"],
        service: ["burner"],
        blog: [],
      },
    }),
    bankModule(),
    stakingModule(),
    genutilModule(),
    serviceModule(),
    sharedModule(),
    blogModule(),
  ],
  ports: ({ auth, bank, staking, shared }) => ({
    bank: { auth },
    staking: { auth, bank, hooks: combineHooks() },
    genutil: { staking },
    service: { bank: burningBank(bank), shared },
    blog: { bank },
  }),
  ante: ({ auth, bank }) => defaultAnteSteps({ auth, bank }),
});
