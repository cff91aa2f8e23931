import type { MessageInitShape } from "@bufbuild/protobuf";
import { amountOf, type Coin, coin } from "@satchel-chain/core";
import { utf8ToBytes } from "@satchel-chain/crypto";
import * as application from "@satchel-chain/x-application/types";
import * as gateway from "@satchel-chain/x-gateway/types";
import * as service from "@satchel-chain/x-service/types";
import { ConfigOptions, RPCType, type SupplierServiceConfigSchema } from "@satchel-chain/x-shared/types";
import * as supplier from "@satchel-chain/x-supplier/types";
import { ALL, DENOM, SERVICE_IDS, type World } from "../world.js";
import { type Generator, generator } from "./generator.js";

const URLS = ["https://supplier.example", "wss://supplier.example:8546/ws", "http://[::1]:80/a?b#c", "grpc://a-b:1"];
const RPC_TYPES = [RPCType.JSON_RPC, RPCType.REST, RPCType.WEBSOCKET, RPCType.GRPC];

export const applications = async (w: World): Promise<application.Application[]> =>
  (await w.ask(application.Query.method.allApplications, ALL)).applications;
const gateways = async (w: World) => (await w.ask(gateway.Query.method.allGateways, ALL)).gateways;
const services = async (w: World) => (await w.ask(service.Query.method.allServices, ALL)).service;
const suppliers = async (w: World) =>
  (await w.ask(supplier.Query.method.allSuppliers, { ...ALL, dehydrated: true })).supplier;

/** A spoiled parameter can make the floor the largest amount that there is, and the sum then wraps. */
const above = (w: World, floor: Coin | undefined, most: bigint): Coin =>
  coin(BigInt.asUintN(256, amountOf(floor) + (w.random.chance(0.05) ? 0n : w.random.amount(most))), DENOM);
const card = (w: World) => ({ card: utf8ToBytes(JSON.stringify({ about: w.text() })) });

export function offers(w: World): MessageInitShape<typeof SupplierServiceConfigSchema>[] {
  const { random } = w;
  return random.sample(SERVICE_IDS, random.int(1, 3)).map((serviceId) => {
    const first = random.bigint(1n, 99n);
    const percentages = random.pick([[100n], [first, 100n - first], [33n, 33n, 34n]]);
    return {
      serviceId,
      endpoints: random.sample(RPC_TYPES, random.int(1, 2)).map((rpcType) => ({
        url: random.pick(URLS),
        rpcType,
        configs: random.chance(0.1) ? [{ key: ConfigOptions.TIMEOUT, value: "30" }] : [],
      })),
      revShare: percentages.map((revSharePercentage) => ({ address: w.address(), revSharePercentage })),
    };
  });
}

export const actorGenerators: readonly Generator[] = [
  generator(service.MsgAddServiceSchema, 12, async (w) => {
    const id = w.random.chance(0.9) ? w.random.pick(SERVICE_IDS) : `extra-${w.random.int(0, 9)}`;
    const ownerAddress = (await services(w)).find((each) => each.id === id)?.ownerAddress ?? w.actor();
    const details = { name: w.random.pick(["", id, "A name"]), metadata: w.maybe(0.2, card(w)) };
    return { ownerAddress, service: { id, ownerAddress, computeUnitsPerRelay: w.random.amount(100_000n), ...details } };
  }),
  generator(service.MsgTransferServiceSchema, 3, async (w) => {
    const { id, ownerAddress } = w.random.pick(await services(w));
    return { serviceId: id, ownerAddress, newOwnerAddress: w.address() };
  }),

  generator(gateway.MsgStakeGatewaySchema, 12, async (w) => {
    const address = w.actor();
    const { params } = await w.ask(gateway.Query.method.params, {});
    const current = (await gateways(w)).find((each) => each.address === address);
    return { address, stake: above(w, current?.stake ?? params?.minStake, 10_000_000n) };
  }),
  generator(gateway.MsgUnstakeGatewaySchema, 5, async (w) => ({ address: w.random.pick(await gateways(w)).address })),
  generator(gateway.MsgUpdateGatewayMetadataSchema, 4, async (w) => ({
    address: w.random.pick(await gateways(w)).address,
    metadata: w.maybe(0.8, card(w)),
  })),

  generator(application.MsgStakeApplicationSchema, 25, async (w) => {
    const address = w.actor();
    const { params } = await w.ask(application.Query.method.params, {});
    const current = (await applications(w)).find((each) => each.address === address);
    return {
      address,
      stake: above(w, current?.stake ?? params?.minStake, 1_000_000_000n),
      services: [{ serviceId: w.random.pick(SERVICE_IDS) }],
      perSessionSpendLimit: w.maybe(0.2, coin(w.random.pick([0n, 1_000_000n, 7_000_001n]), DENOM)),
    };
  }),
  generator(application.MsgUnstakeApplicationSchema, 4, async (w) => ({
    address: w.random.pick(await applications(w)).address,
  })),
  generator(application.MsgDelegateToGatewaySchema, 15, async (w) => ({
    appAddress: w.random.pick(await applications(w)).address,
    gatewayAddress: w.random.pick(await gateways(w)).address,
  })),
  generator(application.MsgUndelegateFromGatewaySchema, 15, async (w) => {
    const { address, delegateeGatewayAddresses } = w.random.pick(await applications(w));
    return { appAddress: address, gatewayAddress: w.random.pick(delegateeGatewayAddresses) };
  }),
  generator(application.MsgTransferApplicationSchema, 6, async (w) => ({
    sourceAddress: w.random.pick(await applications(w)).address,
    destinationAddress: w.random.chance(0.4) ? w.newcomer() : w.address(),
  })),

  generator(supplier.MsgStakeSupplierSchema, 25, async (w) => {
    const { random } = w;
    const operatorAddress = w.actor();
    const { params } = await w.ask(supplier.Query.method.params, {});
    const current = (await suppliers(w)).find((each) => each.operatorAddress === operatorAddress);
    const ownerAddress = current?.ownerAddress ?? random.pick([operatorAddress, w.address()]);
    const signer = random.chance(0.8) ? operatorAddress : ownerAddress;
    return {
      signer,
      operatorAddress,
      ownerAddress: random.chance(0.08) ? w.address() : ownerAddress,
      stake: w.maybe(0.92, above(w, random.pick([current?.stake, undefined]) ?? params?.minStake, 1_000_000_000n)),
      services: random.chance(signer === operatorAddress ? 0.93 : 0.1) ? offers(w) : [],
    };
  }),
  generator(supplier.MsgUnstakeSupplierSchema, 5, async (w) => {
    const { ownerAddress, operatorAddress } = w.random.pick(await suppliers(w));
    return { signer: w.random.pick([ownerAddress, operatorAddress]), operatorAddress };
  }),
];
