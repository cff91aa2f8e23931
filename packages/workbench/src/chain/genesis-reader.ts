import type { DescMessage, JsonObject, Message, MessageShape } from "@bufbuild/protobuf";
import { amountOf, fromJson, fromTimestamp, make, mapError, SECOND } from "@satchel-chain/core";
import { bytesToUtf8 } from "@satchel-chain/crypto";
import { parseGenesis } from "@satchel-chain/engine";
import { GenesisStateSchema as ApplicationGenesis } from "@satchel-chain/x-application/types";
import { GenesisStateSchema as AuthzGenesis } from "@satchel-chain/x-authz/types";
import { GenesisStateSchema as BankGenesis } from "@satchel-chain/x-bank/types";
import { GenesisStateSchema as CircuitGenesis } from "@satchel-chain/x-circuit/types";
import { GenesisStateSchema as GatewayGenesis } from "@satchel-chain/x-gateway/types";
import { GenesisStateSchema as MintGenesis } from "@satchel-chain/x-mint/types";
import { GenesisStateSchema as ServiceGenesis } from "@satchel-chain/x-service/types";
import { type Params, GenesisStateSchema as SharedGenesis } from "@satchel-chain/x-shared/types";
import { BondStatus, GenesisStateSchema as StakingGenesis } from "@satchel-chain/x-staking/types";
import { GenesisStateSchema as SupplierGenesis } from "@satchel-chain/x-supplier/types";
import { sum } from "../format.js";
import { type Catalog, moduleNamed, type ParamModule } from "./catalog.js";
import type { PastParams, Reader } from "./reader.js";

interface Section extends Message {
  readonly params?: Message;
  readonly paramsHistory?: readonly { readonly effectiveHeight: bigint; readonly params?: Message }[];
}

export function genesisReader(file: string | JsonObject, catalog: Catalog): Reader {
  const genesis = parseGenesis(typeof file === "string" ? file : JSON.stringify(file));
  const appState: JsonObject = JSON.parse(bytesToUtf8(genesis.appState)) ?? {};
  const height = genesis.initialHeight - 1n;
  const [written, now] = [fromTimestamp(genesis.time), (BigInt(Date.now()) * SECOND) / 1000n];

  function section<Schema extends DescMessage>(name: string, schema: Schema): MessageShape<Schema> {
    const json = appState[name];
    if (json === undefined || json === null) return make(schema);
    return mapError(
      () => fromJson(schema, json, { registry: catalog.registry, asGenesis: true }),
      (error) => new Error(`invalid genesis: app_state.${name}: ${error.message}`),
    );
  }

  function sectionOf({ name }: ParamModule): Partial<Section> {
    const schema = catalog.definition.modules.find((module) => module.name === name)?.genesis?.schema;
    return schema && appState[name] ? section(name, schema) : {};
  }

  const newestFirst = ({ paramsHistory = [] }: Partial<Section>): PastParams[] =>
    paramsHistory
      .flatMap(({ effectiveHeight, params }) => (params ? [{ height: effectiveHeight, params }] : []))
      .sort((a, b) => Number(b.height - a.height));

  const live = (module: ParamModule): Message =>
    module.name === "consensus" ? genesis.consensusParams : (sectionOf(module).params ?? module.defaults);

  return {
    catalog,
    chainId: genesis.chainId,
    height,
    // An export keeps the time of the chain's first block.
    time: written > now ? written : now,
    live: async (module) => live(module),
    async sharedAt(wanted) {
      const recorded = newestFirst(section("shared", SharedGenesis)).find((entry) => entry.height <= wanted);
      const params = (recorded?.params ?? live(moduleNamed(catalog, "shared"))) as Params;
      if (!params.numBlocksPerSession)
        throw new Error("invalid genesis: app_state.shared has no num_blocks_per_session");
      return params;
    },
    past: async (module) => newestFirst(sectionOf(module)).filter((entry) => entry.height <= height),
    grants: async () =>
      section("authz", AuthzGenesis).authorization.filter((each) => each.granter === catalog.authority),
    disabledTypes: async () => section("circuit", CircuitGenesis).disabledTypeUrls,
    async actors() {
      const { serviceList, relayMiningDifficultyList } = section("service", ServiceGenesis);
      return {
        services: serviceList,
        difficulties: relayMiningDifficultyList,
        applications: section("application", ApplicationGenesis).applicationList,
        suppliers: section("supplier", SupplierGenesis).supplierList,
        gateways: section("gateway", GatewayGenesis).gatewayList,
      };
    },
    async economy() {
      const { params, validators } = section("staking", StakingGenesis);
      const coins = section("bank", BankGenesis).balances.flatMap((balance) => balance.coins);
      const staked = coins.filter(({ denom }) => denom === (params?.bondDenom || catalog.definition.denom));
      return {
        supply: sum(staked.map((each) => amountOf(each))),
        bonded: sum(
          validators.filter(({ status }) => status === BondStatus.BONDED).map(({ tokens }) => BigInt(tokens)),
        ),
        inflation: section("mint", MintGenesis).minter?.inflation || "0",
      };
    },
  };
}
