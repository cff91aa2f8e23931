import type { Message } from "@bufbuild/protobuf";
import { type Client, isQueryError } from "@satchel-chain/client";
import { amountOf, decode, make } from "@satchel-chain/core";
import { bytesToUtf8 } from "@satchel-chain/crypto";
import { Query as Applications } from "@satchel-chain/x-application/types";
import { Query as Authz } from "@satchel-chain/x-authz/types";
import { Query as Bank } from "@satchel-chain/x-bank/types";
import { Query as Circuit } from "@satchel-chain/x-circuit/types";
import { Query as Gateways } from "@satchel-chain/x-gateway/types";
import { Query as Mint } from "@satchel-chain/x-mint/types";
import { Query as Services } from "@satchel-chain/x-service/types";
import { type Params, ParamsSchema, Query as Shared } from "@satchel-chain/x-shared/types";
import { Query as Staking } from "@satchel-chain/x-staking/types";
import { Query as Suppliers } from "@satchel-chain/x-supplier/types";
import { type Catalog, moduleNamed, type ParamModule } from "./catalog.js";
import type { Actors, Economy, PastParams, Reader } from "./reader.js";

/** Nothing where the node refuses, as it does for a height that it has pruned. */
export const ifAnswered = <T>(asked: Promise<T>): Promise<T | undefined> =>
  asked.catch((error) => {
    if (isQueryError(error)) return undefined;
    throw error;
  });

export async function sharedParamsAt(client: Client, height: bigint, readAt?: bigint): Promise<Params> {
  const { params } = await client.query(Shared).paramsAtHeight({ height }, { height: readAt });
  if (!params?.numBlocksPerSession) throw new Error(`the node has no session length for height ${height}`);
  return make(ParamsSchema, params);
}

async function askParams(client: Client, { query, defaults }: ParamModule, at?: bigint): Promise<PastParams> {
  const path = `/${query.parent.typeName}/${query.name}`;
  const { value, height } = await client.transport.query(path, new Uint8Array(), { height: at });
  return { height, params: (decode(query.output, value) as { params?: Message }).params ?? defaults };
}

/** 1, 2, 4… blocks back, and the first block: a few queries reach across a long chain. */
function samplesBefore(height: bigint): bigint[] {
  const heights: bigint[] = [];
  for (let back = 1n; height - back > 1n; back *= 2n) heights.push(height - back);
  return height > 1n ? [...heights, 1n] : [];
}

async function readActors(client: Client, height: bigint): Promise<Actors> {
  const at = { height };
  const { allServices, relayMiningDifficultyAll } = Services.method;
  const [services, difficulties, applications, suppliers, gateways] = await Promise.all([
    client.all(allServices, { dehydrated: true }, (page) => page.service, at),
    client.all(relayMiningDifficultyAll, {}, (page) => page.relayMiningDifficulty, at),
    client.all(Applications.method.allApplications, {}, (page) => page.applications, at),
    client.all(Suppliers.method.allSuppliers, {}, (page) => page.supplier, at),
    client.all(Gateways.method.allGateways, {}, (page) => page.gateways, at),
  ]);
  return { services, difficulties, applications, suppliers, gateways };
}

async function readEconomy(client: Client, height: bigint): Promise<Economy> {
  const at = { height };
  const [{ params }, { pool }, { inflation }] = await Promise.all([
    client.query(Staking).params({}, at),
    client.query(Staking).pool({}, at),
    client.query(Mint).inflation({}, at),
  ]);
  const { amount } = await client.query(Bank).supplyOf({ denom: params?.bondDenom }, at);
  return { supply: amountOf(amount), bonded: BigInt(pool?.bondedTokens || 0), inflation: bytesToUtf8(inflation) };
}

export async function nodeReader(client: Client, catalog: Catalog): Promise<Reader> {
  // A node's status can be a block ahead of its state, so a query gives the height.
  const [status, { height }] = await Promise.all([client.status(), askParams(client, moduleNamed(catalog, "shared"))]);
  const sharedAt = (wanted: bigint): Promise<Params> => sharedParamsAt(client, wanted, height);
  return {
    catalog,
    chainId: status.chainId,
    height,
    time: status.time,
    sharedAt,
    live: async (module) => (await askParams(client, module, height)).params,
    async past(module) {
      const ask = async (at: bigint): Promise<PastParams> =>
        module.name === "shared" ? { height: at, params: await sharedAt(at) } : askParams(client, module, at);
      const samples = await Promise.all(samplesBefore(height).map((at) => ifAnswered(ask(at))));
      return samples.filter((sample) => sample !== undefined);
    },
    grants: () =>
      client.all(Authz.method.granterGrants, { granter: catalog.authority }, (page) => page.grants, { height }),
    disabledTypes: async () =>
      (await ifAnswered(client.query(Circuit).disabledList({}, { height })))?.disabledList ?? [],
    actors: () => readActors(client, height),
    economy: () => readEconomy(client, height),
  };
}
