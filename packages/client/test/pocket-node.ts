import { type ApiOptions, serveApis } from "@satchel-chain/api";
import { pocketChain } from "@satchel-chain/app";
import { type Addresses, addressesFor, coin, dec, pack, toJson } from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import { TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { decodeBech32, encodeBech32, privateKeyFromSecret } from "@satchel-chain/crypto";
import { createCometKey, parseGenesis, startEmbeddedEngine } from "@satchel-chain/engine";
import { createApplication, initialAppState } from "@satchel-chain/runtime";
import { MultiStore } from "@satchel-chain/store";
import { MsgStakeApplicationSchema } from "@satchel-chain/x-application/types";
import { MsgSendSchema } from "@satchel-chain/x-bank/types";
import { MsgStakeGatewaySchema } from "@satchel-chain/x-gateway/types";
import { MsgAddServiceSchema } from "@satchel-chain/x-service/types";
import type { RPCType } from "@satchel-chain/x-shared/types";
import { MsgCreateValidatorSchema } from "@satchel-chain/x-staking/types";
import { MsgStakeSupplierSchema } from "@satchel-chain/x-supplier/types";
import { buildTx, createClient, message, privateKeySigner, signTx } from "../src/index.js";
import { registry } from "../src/registry.js";

export const CHAIN_ID = "pocket";
export const upokt = (amount: bigint) => coin(amount, "upokt");

export function user(name: string) {
  const key = privateKeyFromSecret(name);
  return { ...privateKeySigner(key), key };
}
export const [alice, bob, carol, dave] = [user("alice"), user("bob"), user("carol"), user("dave")];

// biome-ignore lint/suspicious/noExplicitAny: tests reach freely into JSON
export type Json = any;
type Addressed = { address: string };

export const pay = (from: Addressed, to: Addressed, amount: bigint) =>
  message(MsgSendSchema, { fromAddress: from.address, toAddress: to.address, amount: [upokt(amount)] });

const stake = upokt(100_000_000n);
export const addService = ({ address }: Addressed, id: string) =>
  message(MsgAddServiceSchema, {
    ownerAddress: address,
    service: { id, name: id, computeUnitsPerRelay: 7n, ownerAddress: address },
  });
export const stakeApplication = ({ address }: Addressed, serviceId: string) =>
  message(MsgStakeApplicationSchema, { address, stake, services: [{ serviceId }] });
export const stakeGateway = ({ address }: Addressed) => message(MsgStakeGatewaySchema, { address, stake });
export const stakeSupplier = (
  { address }: Addressed,
  serviceId: string,
  endpoints: { url: string; rpcType: RPCType }[],
) =>
  message(MsgStakeSupplierSchema, {
    ...{ signer: address, ownerAddress: address, operatorAddress: address, stake },
    services: [{ serviceId, endpoints, revShare: [{ address, revSharePercentage: 100n }] }],
  });

async function gentx(consensusKey: Uint8Array) {
  const rate = dec.toField(dec.parse("0.1"));
  const create = message(MsgCreateValidatorSchema, {
    description: { moniker: "alice" },
    commission: { rate, maxRate: rate, maxChangeRate: rate },
    minSelfDelegation: "1",
    validatorAddress: encodeBech32("poktvaloper", decodeBech32(alice.address).bytes),
    pubkey: pack(PubKeySchema, { key: consensusKey }),
    value: upokt(900_000_000n),
  });
  const tx = await signTx(buildTx({ messages: [create], gas: 400_000n }), alice, {
    chainId: CHAIN_ID,
    accountNumber: 0n,
    sequence: 0n,
  });
  return toJson(TxSchema, tx, { registry });
}

/** The Pocket chain in memory with all its APIs, four funded accounts and one block. It makes a block on each transaction. */
export async function startPocketNode(
  options: ApiOptions = {},
  editGenesis?: (state: Json, addresses: Addresses) => void,
) {
  // The node whose replies are recorded was built without a version.
  const definition = { ...pocketChain(), version: "" };
  const validatorKey = createCometKey();
  const users = [alice, bob, carol, dave];
  const state: Json = initialAppState(definition);
  state.auth.accounts = users.map(({ address }, i) => ({
    "@type": "/cosmos.auth.v1beta1.BaseAccount",
    address,
    account_number: `${i}`,
  }));
  state.bank.balances = users.map(({ address }) => ({ address, coins: [{ denom: "upokt", amount: "1000000000000" }] }));
  state.staking.params.bond_denom = "upokt";
  state.genutil.gen_txs = [await gentx(validatorKey.pubKey.sum.value!)];
  editGenesis?.(state, addressesFor("pokt"));
  const genesis = parseGenesis(
    JSON.stringify({ chain_id: CHAIN_ID, genesis_time: "2025-01-01T00:00:00Z", app_state: state }),
  );

  const store = await MultiStore.open();
  const app = createApplication(definition, { store });
  const engine = await startEmbeddedEngine({ app, genesis, validatorKey, blockTime: "on-demand" });
  await engine.produceBlock();
  engine.setBlockTime("on-transaction");
  const apis = await serveApis(engine, app.description, {
    rpc: { port: 0 },
    grpc: { port: 0 },
    rest: { port: 0 },
    ...options,
  });
  const client = createClient({ transport: apis.rpc!, registry, pollingIntervalMs: 5 });
  return {
    ...{ engine, client, description: app.description, rpc: apis.rpc!, grpc: apis.grpc!, rest: apis.rest! },
    async mine(blocks: number) {
      for (let i = 0; i < blocks; i++) await engine.produceBlock();
    },
    async close() {
      client.close();
      await apis.close();
      await engine.close();
      await store.close();
    },
  };
}

export type PocketNode = Awaited<ReturnType<typeof startPocketNode>>;
