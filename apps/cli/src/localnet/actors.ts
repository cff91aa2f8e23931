import { isQueryError } from "@satchel-chain/client";
import { amountOf, type Coin } from "@satchel-chain/core";
import { Query as Applications } from "@satchel-chain/x-application/types";
import { Query as Gateways } from "@satchel-chain/x-gateway/types";
import { Query as Sessions } from "@satchel-chain/x-session/types";
import { RPCType } from "@satchel-chain/x-shared/types";
import { Query as Suppliers } from "@satchel-chain/x-supplier/types";
import type { LocalChain } from "./chain.js";
import type { LocalService } from "./services.js";

export const SUPPLIERS: readonly string[] = ["supplier-1", "supplier-2", "supplier-3"];
export const GATEWAY = "gateway";

const applicationOf = ({ id }: LocalService): string => `${id}-app`;

/** The names of all the accounts that a localnet makes. */
export const accountNames = (net: LocalChain, services: readonly LocalService[]): string[] => [
  ...Object.keys(net.accounts),
  GATEWAY,
  ...SUPPLIERS,
  ...services.flatMap((service) => [applicationOf(service), `${service.id}-owner`]),
];

/** The chain refuses a query for what it does not have. */
export const ifAny = <T>(query: Promise<T>): Promise<T | undefined> =>
  query.catch((error: unknown) => (isQueryError(error) ? undefined : Promise.reject(error)));

/** A second stake must be higher than the first. Without a first, the builder's default counts. */
const above = (stake: Coin | undefined): bigint | undefined => stake && amountOf(stake) + 1n;

async function supplierNamed(net: LocalChain, name: string) {
  const operatorAddress = net.account(name).address;
  return (await ifAny(net.client.query(Suppliers).supplier({ operatorAddress })))?.supplier;
}

/** The port at which the chain says that the localnet's suppliers listen. */
export async function stakedPort(net: LocalChain): Promise<number | undefined> {
  const url = (await supplierNamed(net, "supplier-1"))?.services[0]?.endpoints[0]?.url ?? "";
  return Number(/^http:\/\/127\.0\.0\.1:(\d+)$/.exec(url)?.[1]) || undefined;
}

async function canRelay(net: LocalChain, service: LocalService, minerUrl: string): Promise<boolean> {
  const applicationAddress = net.account(applicationOf(service)).address;
  const request = { applicationAddress, serviceId: service.id, blockHeight: net.height };
  const { application, suppliers = [] } = (await ifAny(net.client.query(Sessions).getSession(request)))?.session ?? {};
  const endpoints = suppliers.flatMap(({ services }) => services).flatMap((config) => config.endpoints);
  const hasDelegated = application?.delegateeGatewayAddresses.includes(net.account(GATEWAY).address) ?? false;
  return hasDelegated && endpoints.some(({ url }) => url === minerUrl);
}

async function stakeGateway(net: LocalChain): Promise<void> {
  const known = await ifAny(net.client.query(Gateways).gateway({ address: net.account(GATEWAY).address }));
  if (!known) await net.stakeGateway({ name: GATEWAY });
}

async function stakeApplication(net: LocalChain, service: LocalService): Promise<void> {
  const name = applicationOf(service);
  const gateway = net.account(GATEWAY).address;
  const reply = await ifAny(net.client.query(Applications).application({ address: net.account(name).address }));
  const { stake, delegateeGatewayAddresses, serviceConfigs } = reply?.application ?? {};
  const gateways = delegateeGatewayAddresses?.includes(gateway) ? [] : [gateway];
  if (gateways.length === 0 && serviceConfigs?.[0]?.serviceId === service.id) return;
  await net.stakeApplication({ name, service: service.id, gateways, stake: above(stake) });
}

async function stakeSupplier(
  net: LocalChain,
  name: string,
  services: readonly LocalService[],
  url: string,
): Promise<void> {
  const endpoints = [
    { url, rpcType: RPCType.JSON_RPC },
    { url, rpcType: RPCType.REST },
    { url: url.replace(/^http/, "ws"), rpcType: RPCType.WEBSOCKET },
  ];
  const stake = above((await supplierNamed(net, name))?.stake);
  await net.stakeSupplier({ name, services: services.map(({ id }) => id), endpoints, stake });
}

/** Stakes whatever is missing, and mines until it is in session. On a chain that can relay already, it does nothing. */
export async function ensureActors(
  net: LocalChain,
  services: readonly LocalService[],
  minerUrl: string,
): Promise<void> {
  async function firstUnready(): Promise<LocalService | undefined> {
    for (const service of services) if (!(await canRelay(net, service, minerUrl))) return service;
    return undefined;
  }
  if (!(await firstUnready())) return;

  const unknown = services.filter(({ id }) => !net.app.keepers.service.getService(net.app.context(), id));
  await Promise.all([stakeGateway(net), ...unknown.map((service) => net.addService(service))]);
  await Promise.all([
    ...services.map((service) => stakeApplication(net, service)),
    ...SUPPLIERS.map((name) => stakeSupplier(net, name, services, minerUrl)),
  ]);
  await net.mineTo("session");
  const unready = await firstUnready();
  if (unready) {
    throw new Error(`other suppliers have all the seats for the service ${unready.id}: give yours another name`);
  }
}
