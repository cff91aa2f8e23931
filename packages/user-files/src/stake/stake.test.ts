import { create, toJson } from "@bufbuild/protobuf";
import { encodeBech32 } from "@satchel-chain/crypto";
import { MsgStakeApplicationSchema } from "@satchel-chain/x-application/types";
import { MsgStakeGatewaySchema } from "@satchel-chain/x-gateway/types";
import { MsgStakeSupplierSchema } from "@satchel-chain/x-supplier/types";
import { expect, test } from "vitest";
import { parseDocument } from "../index.js";
import { readApplicationStake, readGatewayStake, readSupplierStake } from "./index.js";

const [A, B] = [1, 2].map((n) => encodeBech32("pokt", new Uint8Array(20).fill(n))).sort() as [string, string];

const SUPPLIER = `owner_address: ${A}
operator_address: ""
stake_amount: 9007199254740993 upokt
default_rev_share_percent: { ${B}: "20", ${A}: 80 }
services:
  - service_id: 0021
    endpoints:
      - publicly_exposed_url: https://a.example
        rpc_type: json_rpc
        config: { timeout: 10 }
  - service_id: ws
    rev_share_percent: { ${B}: 100 }
    endpoints: [{ publicly_exposed_url: "ws://a.example:81", rpc_type: WEBSOCKET }]
`;
const supplier = (from = "", to = "") => parseDocument(SUPPLIER.replace(from, to));

test("a supplier's file makes its message", () => {
  expect(toJson(MsgStakeSupplierSchema, create(MsgStakeSupplierSchema, readSupplierStake(supplier())))).toEqual({
    ownerAddress: A,
    operatorAddress: A,
    stake: { denom: "upokt", amount: "9007199254740993" },
    services: [
      {
        serviceId: "0021",
        endpoints: [{ url: "https://a.example", rpcType: "JSON_RPC", configs: [{ key: "TIMEOUT", value: "10" }] }],
        revShare: [
          { address: A, revSharePercentage: "80" },
          { address: B, revSharePercentage: "20" },
        ],
      },
      {
        serviceId: "ws",
        endpoints: [{ url: "ws://a.example:81", rpcType: "WEBSOCKET" }],
        revShare: [{ address: B, revSharePercentage: "100" }],
      },
    ],
  });
});

test.each(["", "{}"])("shares of %j go to the owner, not the operator", (shares) => {
  const stake = readSupplierStake(parseDocument(SUPPLIER.replace('""', B).replace(/\{.*80 \}/, shares)));
  expect(stake.operatorAddress).toBe(B);
  expect(stake.services[0]?.revShare).toEqual([{ address: A, revSharePercentage: 100n }]);
});

test.each([
  [": 80", ": 79", ":4: default_rev_share_percent: the shares add up to 99, not 100"],
  [": 80", ": 79.5", `:4: default_rev_share_percent.${A}: expected a whole number from 1 to 100, found 79.5`],
  [`${B}: 100`, `${B}: 50, ${B.toUpperCase()}: 50`, "listed twice"],
  [`${B}: 100`, "pokt1x: 100", ":12: services[1].rev_share_percent.pokt1x: is not a pokt1"],
  [A, `${A}q`, ":1: owner_address: expected a pokt1"],
  [" upokt", ".5upokt", ":3: stake_amount: expected a whole amount"],
  [" upokt", "pokt", ":3: stake_amount: expected a whole amount"],
  ["9007199254740993", "0", "above zero"],
  ["id: ws", "id: 0021", ':11: services[1].service_id: "0021" is listed twice'],
  ["json_rpc", "jsonrpc", 'did you mean "JSON_RPC"?'],
  ["https://", "", ":8: services[0].endpoints[0].publicly_exposed_url: expected a URL"],
  ["timeout", "timeot", ':10: services[0].endpoints[0].config.timeot: unknown key; did you mean "timeout"?'],
])("refuses %s as %s", (from, to, message) => {
  expect(() => readSupplierStake(supplier(from, to))).toThrow(message);
});

test("an update says what must be there", () => {
  const noStake = supplier("9007199254740993 upokt");
  expect(readSupplierStake(noStake, { update: "services-only" })).not.toHaveProperty("stake");
  expect(() => readSupplierStake(noStake, { update: "stake-and-services" })).toThrow("stake_amount: is required");
  expect(() => readSupplierStake(supplier(), { update: "stake-only" })).toThrow(":5: services: must be left out");
});

test("applications and gateways", () => {
  const stake = { denom: "upokt", amount: "5" };
  const application = (rest: string) => readApplicationStake(parseDocument(`stake_amount: 5upokt\n${rest}`));
  const file = application(`service_ids: [a]\nper_session_spend_limit: 0upokt\ngateway_addresses: [${A}]`);
  expect(file.gatewayAddresses).toEqual([A]);
  expect(toJson(MsgStakeApplicationSchema, create(MsgStakeApplicationSchema, file))).toEqual({
    stake,
    services: [{ serviceId: "a" }],
    perSessionSpendLimit: { denom: "upokt", amount: "0" },
  });
  expect(() => application("service_ids: [a, b]")).toThrow("exactly one service");
  expect(create(MsgStakeGatewaySchema, readGatewayStake(parseDocument("stake_amount: 5upokt"))).stake).toMatchObject(
    stake,
  );
});
