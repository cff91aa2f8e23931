// The part of a chain that decides what relays and blocks pay, as the genesis of a new one.
import type { JsonObject, Message } from "@bufbuild/protobuf";
import { amountOf, type Coin, coinsOf, moduleAddress, toJson } from "@satchel-chain/core";
import { initialAppState } from "@satchel-chain/runtime";
import { isUnbonding, UPOKT } from "@satchel-chain/x-shared/rules";
import type { Catalog } from "../chain/catalog.js";
import type { Actors, Economy } from "../chain/reader.js";
import { sum } from "../format.js";

const POCKET_MODULES = ["shared", "session", "service", "application", "supplier", "gateway", "proof", "tokenomics"];
/** Not `consensus`: a simulation's claims are unsigned, so their size and gas are not those of real ones. */
const COSMOS_MODULES = ["auth", "bank", "distribution", "gov", "mint", "slashing", "staking"];

export const simulatedModules = ({ modules }: Catalog): string[] => [
  ...POCKET_MODULES,
  ...COSMOS_MODULES.filter((name) => modules.some((module) => module.name === name)),
];

/** By module name. */
export type ParamSet = ReadonlyMap<string, Message>;

export const paramsOf = <P extends Message>(params: ParamSet, module: string): P => params.get(module) as P;

/** Those who are not leaving, without whatever names a height of the old chain. */
export function activeActors({ services, difficulties, applications, suppliers, gateways }: Actors): Actors {
  const staying = <T extends { unstakeSessionEndHeight: bigint }>(all: readonly T[]): T[] =>
    all.filter((each) => !isUnbonding(each));
  return {
    services: services.map((service) => ({ ...service, metadata: undefined })),
    difficulties: difficulties.map((difficulty) => ({ ...difficulty, blockHeight: 0n })),
    applications: staying(applications).map((application) => ({
      ...application,
      serviceConfigHistory: [],
      pendingUndelegations: {},
      pendingTransfer: undefined,
    })),
    suppliers: staying(suppliers).map((supplier) => {
      const { operatorAddress, serviceConfigHistory: history } = supplier;
      const open = history.filter(({ deactivationHeight }) => deactivationHeight === 0n);
      // Through the history, old offers load even if today's rules would refuse them.
      const offers = history.length > 0 ? open.map(({ service }) => service) : supplier.services;
      const serviceConfigHistory = offers.map((service) => ({
        $typeName: "pocket.shared.ServiceConfigUpdate" as const,
        operatorAddress,
        service,
        activationHeight: 1n,
        deactivationHeight: 0n,
      }));
      return { ...supplier, services: [], serviceConfigHistory };
    }),
    gateways: staying(gateways),
  };
}

export function genesisOf(catalog: Catalog, actors: Actors, { inflation }: Economy, params: ParamSet): JsonObject {
  const { services, difficulties, applications, suppliers, gateways } = actors;
  const holdings = (module: string, stakers: readonly { stake?: Coin | undefined }[]) => {
    const coins = coinsOf(sum(stakers.map(({ stake }) => amountOf(stake))), UPOKT);
    return coins.length > 0 ? [{ address: moduleAddress(catalog.addresses, module), coins }] : [];
  };
  const sections: Record<string, object> = {
    ...Object.fromEntries([...params].map(([name, values]) => [name, { params: values }])),
    shared: { params: { ...params.get("shared"), sessionGridAnchorHeight: 1n, sessionNumberAtAnchor: 1n } },
    service: { params: params.get("service"), serviceList: services, relayMiningDifficultyList: difficulties },
    application: { params: params.get("application"), applicationList: applications },
    supplier: { params: params.get("supplier"), supplierList: suppliers },
    gateway: { params: params.get("gateway"), gatewayList: gateways },
    mint: { params: params.get("mint"), minter: { inflation, annualProvisions: "0" } },
    bank: {
      params: params.get("bank"),
      balances: [
        ...holdings("application", applications),
        ...holdings("supplier", suppliers),
        ...holdings("gateway", gateways),
      ],
    },
  };
  const app_state = initialAppState(catalog.definition);
  for (const { name, genesis } of catalog.definition.modules) {
    if (genesis && sections[name])
      app_state[name] = toJson(genesis.schema, { ...genesis.initial(), ...sections[name] }, catalog);
  }
  return { chain_id: "simulation", genesis_time: "2025-01-01T00:00:00Z", app_state };
}
