import { failureOf } from "@satchel-chain/testkit";
import { describe, expect, it } from "vitest";
import { Query } from "../src/index.js";
import { address, offer, operator, owner, setUp } from "./set-up.js";

const [a = "", b = "", c = ""] = ["a", "b", "c"].map(address).sort();

function threeSuppliers() {
  const { chain, stake } = setUp();
  stake({ signer: a, operatorAddress: a, ownerAddress: a });
  stake({ signer: b, operatorAddress: b, services: [offer("eth"), offer("sol")] });
  chain.advanceTo(11n);
  stake({ signer: c, operatorAddress: c });
  return chain;
}

describe("queries", () => {
  it.each([
    [{}, [a, b, c], 3n],
    [{ serviceId: "eth" }, [a, b], 3n],
    [{ serviceId: "eth", ownerAddress: owner }, [b], 3n],
    [{ serviceId: "sol", operatorAddress: a }, [], 1n],
    [{ ownerAddress: owner, pagination: { limit: 2n } }, [b], 0n],
    [{ operatorAddress: c }, [c], undefined],
    [{ operatorAddress: owner }, [], undefined],
  ])("list %o", (request, operators, total) => {
    const { supplier, pagination } = threeSuppliers().query(Query.method.allSuppliers, request);
    expect([supplier.map(({ operatorAddress }) => operatorAddress), pagination?.total]).toEqual([operators, total]);
  });

  it("leave out the history and the revenue shares when dehydrated", () => {
    const { supplier } = threeSuppliers().query(Query.method.supplier, { operatorAddress: a, dehydrated: true });
    expect(supplier).toMatchObject({ services: [{ serviceId: "eth", revShare: [] }], serviceConfigHistory: [] });
  });

  it("refuse bad filters and unknown suppliers", () => {
    const { chain } = setUp();
    expect(failureOf(() => chain.query(Query.method.supplier, { operatorAddress: "nobody" }))).toBe("NotFound");
    for (const filter of ["serviceId", "operatorAddress", "ownerAddress"]) {
      expect(failureOf(() => chain.query(Query.method.allSuppliers, { [filter]: "no body" }))).toBe("InvalidArgument");
    }
  });
});

describe("genesis", () => {
  const params = { min_stake: { denom: "upokt", amount: "1" }, staking_fee: { denom: "upokt", amount: "0" } };
  const service = {
    service_id: "eth",
    endpoints: [{ url: "https://one.example", rpc_type: "REST" }],
    rev_share: [{ address: owner, rev_share_percentage: "100" }],
  };
  const supplier = {
    owner_address: owner,
    operator_address: operator,
    stake: { denom: "upokt", amount: "5" },
    services: [service],
  };

  it("puts services without a history in force from the first block", () => {
    const { stored } = setUp({ params, supplierList: [supplier] });
    expect(stored()).toMatchObject({
      services: [{ serviceId: "eth" }],
      serviceConfigHistory: [{ activationHeight: 1n }],
    });
  });

  it("loads its own export, with a supplier that has no service yet", () => {
    const exported = threeSuppliers().exportGenesis().supplier;
    const { chain } = setUp(exported);
    chain.advanceTo(11n);
    expect(chain.exportGenesis().supplier).toEqual(exported);
  });

  it.each([
    [[supplier, supplier], /supplierList\[1\].*twice/],
    [[{ ...supplier, stake: null }], /supplierList\[0\]: stake/],
    [[{ ...supplier, owner_address: "nobody" }], /supplierList\[0\].*owner_address/],
    [[{ ...supplier, services: [{ ...service, rev_share: [] }] }], /supplierList\[0\]: services/],
    [
      [{ ...supplier, service_config_history: [{ operator_address: operator }] }],
      /service_config_history\[0\]\.service/,
    ],
    [[{ ...supplier, service_config_history: [{ service }] }], /service_config_history\[0\]\.operator_address/],
  ])("names the field of bad entry %#", (supplierList, error) => {
    expect(() => setUp({ params, supplierList })).toThrow(error);
  });
});
