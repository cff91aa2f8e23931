import { isNotFound, message } from "@satchel-chain/client";
import {
  Query as Applications,
  MsgStakeApplicationSchema,
  MsgUnstakeApplicationSchema,
} from "@satchel-chain/x-application/types";
import { Query as Bank } from "@satchel-chain/x-bank/types";
import { Query as Gateways, MsgStakeGatewaySchema } from "@satchel-chain/x-gateway/types";
import { Query as Sessions } from "@satchel-chain/x-session/types";
import { upokt } from "@satchel-chain/x-shared/rules";
import { RPCType } from "@satchel-chain/x-shared/types";
import { MsgStakeSupplierSchema, Query as Suppliers } from "@satchel-chain/x-supplier/types";
import { Given, Then, When } from "quickpickle";
import { expect } from "vitest";
import { addressOf, send, stage, type World } from "./world.js";

type Role = "application" | "supplier" | "gateway";

function staking(role: Role, address: string, amount: number) {
  const stake = upokt(BigInt(amount));
  if (role === "gateway") return message(MsgStakeGatewaySchema, { address, stake });
  if (role === "application")
    return message(MsgStakeApplicationSchema, { address, stake, services: [{ serviceId: "demo" }] });
  const endpoints = [{ url: "http://supplier.invalid", rpcType: RPCType.JSON_RPC }];
  const services = [{ serviceId: "demo", endpoints, revShare: [{ address, revSharePercentage: 100n }] }];
  return message(MsgStakeSupplierSchema, {
    signer: address,
    ownerAddress: address,
    operatorAddress: address,
    stake,
    services,
  });
}

async function stakeOf(role: Role, address: string) {
  const { query } = stage.localnet.client;
  if (role === "gateway") return (await query(Gateways).gateway({ address })).gateway?.stake;
  if (role === "application") return (await query(Applications).application({ address })).application?.stake;
  return (await query(Suppliers).supplier({ operatorAddress: address })).supplier?.stake;
}

async function balanceOf(name: string) {
  const { balance } = await stage.localnet.client.query(Bank).balance({ address: addressOf(name), denom: "upokt" });
  return BigInt(balance?.amount ?? 0);
}

Given("{string} has {int} upokt", (_, name: string, amount: number) =>
  stage.localnet.dev("set_balance", { address: addressOf(name), amount: `${amount}` }),
);
When("{string} stakes {int} upokt as a(n) {word}", (world: World, name: string, amount: number, role: Role) =>
  send(world, name, staking(role, addressOf(name), amount)),
);
When("{string} unstakes as an application", (world: World, name: string) =>
  send(world, name, message(MsgUnstakeApplicationSchema, { address: addressOf(name) })),
);

Then("the {word} {string} has a stake of {int} upokt", async (_, role: Role, name: string, amount: number) => {
  expect(await stakeOf(role, addressOf(name))).toMatchObject({ amount: `${amount}` });
});
Then("there is no {word} {string}", async (_, role: Role, name: string) => {
  await expect(stakeOf(role, addressOf(name))).rejects.toSatisfy(isNotFound);
});
Then("{string} is left with {int} upokt", async (_, name: string, amount: number) => {
  expect(await balanceOf(name)).toBe(BigInt(amount));
});
Then("the session of {string} has {int} supplier(s)", async (_, serviceId: string, count: number) => {
  const request = {
    applicationAddress: addressOf(`${serviceId}-app`),
    serviceId,
    blockHeight: await stage.localnet.height(),
  };
  expect((await stage.localnet.client.query(Sessions).getSession(request)).session?.suppliers).toHaveLength(count);
});

const SUPPLIERS = ["supplier-1", "supplier-2", "supplier-3"];
const suppliersBalance = async () => (await Promise.all(SUPPLIERS.map(balanceOf))).reduce((sum, each) => sum + each);

Given("the suppliers' balances are noted", async (world: World) => {
  world.noted = await suppliersBalance();
});
Then("the suppliers have earned {int} upokt", async (world: World, amount: number) => {
  expect((await suppliersBalance()) - BigInt(amount)).toBe(world.noted);
});
