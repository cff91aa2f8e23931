// Who is on the network, and the transactions that put them there.
import { coin, pack } from "@satchel-chain/core";
import { MsgStakeApplicationSchema } from "@satchel-chain/x-application/types";
import { MsgAddServiceSchema } from "@satchel-chain/x-service/types";
import { RPCType } from "@satchel-chain/x-shared/types";
import { MsgStakeSupplierSchema } from "@satchel-chain/x-supplier/types";
import { type Account, makeAccounts, type Seed } from "./accounts.js";

/** At mainnet's size. Each service has one application, and about 210 suppliers. */
const SERVICES = 60;
const SUPPLIERS = 4200;
const SERVICES_PER_SUPPLIER = 3;
export const COMPUTE_UNITS = 5000n;

export interface Supplier {
  readonly account: Account;
  readonly operatorAddress: string;
  readonly services: readonly string[];
}

export interface Service {
  readonly id: string;
  readonly application: Account;
  readonly suppliers: Supplier[];
}

export interface Actors {
  readonly accounts: readonly Account[];
  readonly services: readonly Service[];
  readonly suppliers: readonly Supplier[];
}

export function makeActors(seed: Seed, scale: number): Actors {
  const count = Math.round(SERVICES * scale);
  if (!(count >= SERVICES_PER_SUPPLIER)) throw new Error(`a scale of ${scale} leaves too few services`);
  const accounts = makeAccounts(seed, count + Math.round(SUPPLIERS * scale));
  const services = accounts
    .slice(0, count)
    .map((application, i): Service => ({ id: `svc-${i}`, application, suppliers: [] }));
  const suppliers = accounts.slice(count).map((account) => {
    const first = seed.below(count, `services ${account.number}`);
    const offered = Array.from({ length: SERVICES_PER_SUPPLIER }, (_, i) => services[(first + i) % count] as Service);
    const supplier = { account, operatorAddress: account.address, services: offered.map(({ id }) => id) };
    for (const service of offered) service.suppliers.push(supplier);
    return supplier;
  });
  return { accounts, services, suppliers };
}

/** The application adds its service, and stakes for it. */
export function openService({ id, application }: Service): Uint8Array[] {
  const { address } = application;
  const service = { id, name: id, computeUnitsPerRelay: COMPUTE_UNITS, ownerAddress: address };
  const stake = coin(10_000_000_000_000n, "upokt");
  return [
    application.sign(pack(MsgAddServiceSchema, { ownerAddress: address, service })),
    application.sign(pack(MsgStakeApplicationSchema, { address, stake, services: [{ serviceId: id }] })),
  ];
}

export function stakeSupplier(seed: Seed, { account, operatorAddress, services }: Supplier): Uint8Array {
  const ownerAddress = seed.address(`owner ${account.number}`);
  const endpoints = [{ url: "https://relay.example.org:8545", rpcType: RPCType.JSON_RPC }];
  const revShare = [
    { address: ownerAddress, revSharePercentage: 85n },
    { address: operatorAddress, revSharePercentage: 15n },
  ];
  return account.sign(
    pack(MsgStakeSupplierSchema, {
      signer: operatorAddress,
      ownerAddress,
      operatorAddress,
      stake: coin(60_000_000_000n, "upokt"),
      services: services.map((serviceId) => ({ serviceId, endpoints, revShare })),
    }),
  );
}
