import { defineModule } from "@satchel-chain/core";
import { failureOf, testChain } from "@satchel-chain/testkit";
import { expect, it } from "vitest";
import { paramsModule, Query } from "../src/index.js";

const bank = defineModule({ name: "bank", manifest: { name: "bank", version: "1.0.0" }, consensusVersion: 1 });
const chain = testChain({
  name: "test",
  version: "1",
  addressPrefix: "pokt",
  denom: "upokt",
  modules: [paramsModule(), bank],
});

it("shows an empty subspace for each module that once had one", () => {
  expect(chain.query(Query.method.subspaces).subspaces).toMatchObject([{ subspace: "bank", keys: [] }]);
  const request = { subspace: "bank", key: "SendEnabled" };
  expect(chain.query(Query.method.params, request).param).toMatchObject({ ...request, value: "" });
});

it.each([
  ["bank", "", "InvalidArgument"],
  ["staking", "MaxValidators", "params/2"],
])("refuses %s and %j", (subspace, key, failure) => {
  expect(failureOf(() => chain.query(Query.method.params, { subspace, key }))).toBe(failure);
});
