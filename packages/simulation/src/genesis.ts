import type { DescMessage, JsonObject, Message, MessageInitShape } from "@bufbuild/protobuf";
import { coin, dec, fromJson, make, moduleAddress, pack, toJson, typeUrl } from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import { initialAppState, type StateMachine } from "@satchel-chain/runtime";
import * as auth from "@satchel-chain/x-auth/types";
import * as authz from "@satchel-chain/x-authz/types";
import * as bank from "@satchel-chain/x-bank/types";
import * as staking from "@satchel-chain/x-staking/types";
import { validParams } from "./params.js";
import type { World } from "./simulator.js";

const BALANCE = 1_000_000_000_000n;
const STAKE = 5_000_000_000n;
const SECOND_DENOM = "zsecond";

/** The first validator's operator cannot sign, so it never unbonds and the chain always has a validator. */
function stakingOf(world: World, { chain: { addresses } }: StateMachine, anchorKey: Uint8Array) {
  const shares = dec.toField(dec.fromInt(STAKE));
  const [rate, one] = [dec.toField(dec.parse("0.1")), dec.toField(dec.ONE)];
  const delegations = [world.newAddress(), ...world.addresses.slice(0, 3)].map((delegatorAddress) => ({
    delegatorAddress,
    validatorAddress: addresses.validator.fromBinary(addresses.account.toBinary(delegatorAddress)),
    shares,
  }));
  const validators = delegations.map(({ validatorAddress }, position) => ({
    operatorAddress: validatorAddress,
    consensusPubkey: pack(PubKeySchema, { key: position === 0 ? anchorKey : world.bytes(32) }),
    status: staking.BondStatus.UNBONDED,
    tokens: `${STAKE}`,
    delegatorShares: shares,
    description: { moniker: `genesis ${position}` },
    commission: { commissionRates: { rate, maxRate: one, maxChangeRate: one } },
    minSelfDelegation: "1",
  }));
  return { validators, delegations };
}

/** Funded accounts, four validators, grants for the DAO, and each module's random parameters. */
export function randomGenesis(world: World, machine: StateMachine, anchorKey: Uint8Array): JsonObject {
  const { chain, definition, description } = machine;
  const inOurDenom = (key: string, value: unknown): unknown =>
    key.endsWith("denom") && value === "stake" ? definition.denom : value;
  const appState: JsonObject = JSON.parse(JSON.stringify(initialAppState(definition), inOurDenom));

  function edit<Schema extends DescMessage>(name: string, schema: Schema, changes: MessageInitShape<Schema>): void {
    if (!appState[name]) throw new Error(`a simulation needs the module ${name}, which ${definition.name} lacks`);
    const { $typeName: _, ...section } = fromJson<DescMessage>(schema, appState[name] as JsonObject, chain);
    appState[name] = toJson(schema, make(schema, { ...section, ...changes }), chain);
  }

  for (const contributor of world.contributors) {
    const { name, genesis } = contributor.module;
    if (!contributor.simulation.params || !genesis) continue;
    const { params } = fromJson(genesis.schema, appState[name] as JsonObject, chain) as Message & { params: Message };
    edit<DescMessage>(name, genesis.schema, { params: validParams(world, contributor, params, chain) });
  }

  const holders = [world.dao, ...world.addresses];
  const stakes = stakingOf(world, machine, anchorKey);
  const pool = {
    address: moduleAddress(chain.addresses, "not_bonded_tokens_pool"),
    coins: [coin(STAKE * BigInt(stakes.validators.length), world.denom)],
  };
  const coins = [coin(BALANCE, world.denom), coin(1_000_000n, SECOND_DENOM)];
  edit("auth", auth.GenesisStateSchema, {
    accounts: holders.map((address, number) =>
      pack(auth.BaseAccountSchema, { address, accountNumber: BigInt(number) }),
    ),
  });
  edit("bank", bank.GenesisStateSchema, { balances: [pool, ...holders.map((address) => ({ address, coins }))] });
  edit("staking", staking.GenesisStateSchema, stakes);
  edit("authz", authz.GenesisStateSchema, {
    authorization: description.msgServices
      .flatMap(({ methods }) => methods.map(({ input }) => typeUrl(input)))
      // Random operations play with grants for this one, and might revoke it.
      .filter((msg) => msg !== typeUrl(bank.MsgSendSchema))
      .map((msg) => pack(authz.GenericAuthorizationSchema, { msg }))
      .map((authorization) => ({ granter: chain.authority, grantee: world.dao, authorization })),
  });
  return appState;
}
