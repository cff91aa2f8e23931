import { defineChain } from "@satchel-chain/runtime";
import { authModule, defaultAnteSteps } from "@satchel-chain/x-auth";
import { bankModule } from "@satchel-chain/x-bank";
import { serviceModule } from "@satchel-chain/x-service";
import { sharedModule } from "@satchel-chain/x-shared";
import manifest from "../package.json" with { type: "json" };
import { blogModule } from "./blog/module.js";
import { burningBank } from "./burning-bank.js";

export const blogChain = defineChain({
  name: "blog",
  version: manifest.version,
  addressPrefix: "blog",
  denom: "upokt",
  modules: [
    authModule({ moduleAccounts: { fee_collector: [], blog: [], service: ["burner"] } }),
    bankModule(),
    serviceModule(),
    sharedModule(),
    blogModule(),
  ],
  ports: ({ auth, bank, shared }) => ({
    bank: { auth },
    service: { bank: burningBank(bank), shared },
    blog: { bank },
  }),
  ante: ({ auth, bank }) => defaultAnteSteps({ auth, bank }),
});
