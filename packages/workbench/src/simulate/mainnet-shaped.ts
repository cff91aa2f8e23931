// A network with Pocket mainnet's parameters. Its actors and traffic are made up, and far fewer. So is its supply.
import type { JsonObject } from "@bufbuild/protobuf";
import { toJson } from "@satchel-chain/core";
import { targetHashFor } from "@satchel-chain/x-service/rules";
import { RelayMiningDifficultySchema } from "@satchel-chain/x-service/types";
import type { Catalog } from "../chain/catalog.js";
import { draw, hashOf } from "./draw.js";

const SERVICES = 10;
const APPLICATIONS = 20;
const SUPPLIERS = 200;
const GATEWAYS = 4;
const SUPPLY_POKT = 2_000_000_000;
/** In a session. The nth service gets an nth of it. */
const BUSIEST_SERVICE_RELAYS = 4_000_000;
const TARGET_RELAYS = 100_000n;

const pokt = (amount: number): JsonObject => ({ denom: "upokt", amount: String(Math.round(amount * 1e6)) });
const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));
const serviceId = (index: number): string => `service-${(index % SERVICES) + 1}`;

const SHARED = {
  num_blocks_per_session: "20",
  grace_period_end_offset_blocks: "10",
  claim_window_open_offset_blocks: "11",
  claim_window_close_offset_blocks: "10",
  proof_window_open_offset_blocks: "1",
  proof_window_close_offset_blocks: "10",
  supplier_unbonding_period_sessions: "1429",
  application_unbonding_period_sessions: "3",
  gateway_unbonding_period_sessions: "3",
  compute_units_to_tokens_multiplier: "145990",
  compute_unit_cost_granularity: "1000000",
};

const PROOF = {
  proof_request_probability: 0.01,
  proof_requirement_threshold: pokt(0.0001),
  proof_missing_penalty: pokt(0.000001),
  proof_submission_fee: pokt(0.000001),
};

const TOKENOMICS = {
  mint_allocation_percentages: { dao: 0.1, proposer: 0, supplier: 0.8, source_owner: 0.1, application: 0 },
  mint_equals_burn_claim_distribution: {
    dao: 0.045,
    proposer: 0.14,
    supplier: 0.79,
    source_owner: 0.025,
    application: 0,
  },
  global_inflation_per_claim: 0.000001,
  mint_ratio: 0.975,
  overservicing_bonus_multiplier: "1",
};

/** Blocks mint nothing, and come once a minute. */
const MINT = {
  mint_denom: "upokt",
  inflation_rate_change: "0",
  inflation_max: "0",
  inflation_min: "0",
  goal_bonded: "0.67",
  blocks_per_year: "525600",
};

function difficultyOf(index: number): JsonObject {
  const targetHash = targetHashFor(TARGET_RELAYS, BigInt(Math.round(BUSIEST_SERVICE_RELAYS / (index + 1))));
  return toJson(RelayMiningDifficultySchema, {
    serviceId: serviceId(index),
    numRelaysEma: TARGET_RELAYS,
    targetHash,
  }) as JsonObject;
}

export function mainnetShaped({ addresses }: Catalog): JsonObject {
  const address = (role: string, index = 0): string => addresses.account.fromBytes(hashOf(role, index).slice(0, 20));
  const service = (index: number): JsonObject => ({
    id: serviceId(index),
    compute_units_per_relay: String(1000 + Math.round(draw("units", index) * 4000)),
    owner_address: address("owner", index),
  });
  // Some stakes lie near the minimum and some have a spend limit, so a few applications run low or are overserviced.
  const application = (index: number): JsonObject => ({
    address: address("application", index),
    stake: pokt(1100 + 12_000 * draw("application", index) ** 2),
    ...(index % 6 === 0 && { per_session_spend_limit: pokt(250) }),
    service_configs: [{ service_id: serviceId(index) }],
  });
  const supplier = (index: number): JsonObject => ({
    owner_address: address("supplier", index),
    operator_address: address("supplier", index),
    stake: pokt(59_500 + 20_000 * draw("supplier", index) ** 3),
    services: times(4, (offset) => ({
      service_id: serviceId(index + 3 * offset),
      endpoints: [{ url: "https://supplier.invalid", rpc_type: "JSON_RPC" }],
      rev_share: [{ address: address("supplier", index), rev_share_percentage: "100" }],
    })),
  });
  const gateway = (index: number): JsonObject => ({
    address: address("gateway", index),
    stake: pokt(5000 * (index + 1)),
  });

  const app_state = {
    bank: {
      params: { default_send_enabled: true },
      balances: [{ address: address("holder"), coins: [pokt(SUPPLY_POKT)] }],
    },
    mint: { params: MINT },
    shared: { params: SHARED },
    session: { params: { num_suppliers_per_session: "50" } },
    proof: { params: PROOF },
    tokenomics: { params: { ...TOKENOMICS, dao_reward_address: address("dao") } },
    service: {
      params: { add_service_fee: pokt(3500), target_num_relays: String(TARGET_RELAYS) },
      service_list: times(SERVICES, service),
      relayMiningDifficultyList: times(SERVICES, difficultyOf),
    },
    application: {
      params: { max_delegated_gateways: "7", min_stake: pokt(1000) },
      application_list: times(APPLICATIONS, application),
    },
    supplier: {
      params: { min_stake: pokt(59_500), staking_fee: pokt(0.000001) },
      supplierList: times(SUPPLIERS, supplier),
    },
    gateway: { params: { min_stake: pokt(5000) }, gateway_list: times(GATEWAYS, gateway) },
  };
  return { chain_id: "mainnet-shaped", genesis_time: "2025-01-01T00:00:00Z", app_state };
}
