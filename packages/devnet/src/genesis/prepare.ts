import type { JsonObject, Message } from "@bufbuild/protobuf";
import { mapError, pack, unpackAny } from "@satchel-chain/core";
import { bytesToUtf8, utf8ToBytes } from "@satchel-chain/crypto";
import { type Genesis, parseGenesis } from "@satchel-chain/engine";
import { type ChainDefinition, initialAppState } from "@satchel-chain/runtime";
import * as auth from "@satchel-chain/x-auth/types";
import * as staking from "@satchel-chain/x-staking/types";
import { type DevAccount, devAccount, devValidatorKey, FUNDED_NAMES, validatorName } from "../accounts.js";
import { type ParamChanges, withChanges } from "../params.js";
import { adjustBalances, openSections, type Sections } from "./sections.js";
import { addValidator, installValidator } from "./validators.js";

export interface GenesisOptions {
  /** A genesis file's text or parsed JSON, such as an export of pocketd's. Its validators are replaced. */
  readonly genesis?: string | Uint8Array | object | undefined;
  /** "satchel-devnet", or that of `genesis`, by default. */
  readonly chainId?: string | undefined;
  /** The parameters to start with, by module: `{ shared: { numBlocksPerSession: 4 } }`. */
  readonly params?: Readonly<Record<string, ParamChanges>> | undefined;
}

/** What each funded account starts with, in the chain's denomination: a thousand million POKT. */
export const FUNDED_BALANCE = 1_000_000_000_000_000n;

/** It is fixed so that equal options give an equal genesis. Only the first block has this time. */
const GENESIS_TIME = "2025-01-01T00:00:00Z";

interface AnyAccount {
  readonly address?: string;
  readonly baseAccount?: AnyAccount;
  readonly baseVestingAccount?: AnyAccount;
}

const holderOf = (account: AnyAccount | undefined): string | undefined =>
  account && (account.address ?? holderOf(account.baseAccount ?? account.baseVestingAccount));

/** As on Pocket's networks, everything is in one denomination, and blocks mint nothing. */
function newAppState(definition: ChainDefinition): JsonObject {
  const inOurDenom = (key: string, value: unknown): unknown =>
    key.endsWith("denom") && value === "stake" ? definition.denom : value;
  const state = JSON.parse(JSON.stringify(initialAppState(definition), inOurDenom));
  if (state.mint?.minter) {
    state.mint.minter.inflation = "0.0";
    Object.assign(state.mint.params, { inflation_rate_change: "0.0", inflation_max: "0.0", inflation_min: "0.0" });
  }
  return state;
}

/** An account that the genesis has already is left as it is. */
function fundAccounts(sections: Sections, accounts: readonly DevAccount[], denom: string): void {
  sections.edit("auth", auth.GenesisStateSchema, (state) => {
    const { registry } = sections.chain;
    const known = new Set(state.accounts.map((each) => holderOf(unpackAny(each, registry).message as AnyAccount)));
    const added = accounts.filter(({ address }) => !known.has(address));
    // Their numbers repeat, so auth gives them the lowest free ones.
    for (const { address, publicKey } of added) {
      state.accounts.push(pack(auth.BaseAccountSchema, { address, pubKey: publicKey }));
    }
    adjustBalances(sections, denom, new Map(added.map(({ address }) => [address, FUNDED_BALANCE])));
  });
}

function changeParams(sections: Sections, definition: ChainDefinition, name: string, changes: ParamChanges): void {
  const { params, genesis } = definition.modules.find((module) => module.name === name) ?? {};
  if (!params || !genesis?.schema.field.params) {
    throw new Error(`params: no module ${JSON.stringify(name)} has parameters in its genesis`);
  }
  sections.edit(name, genesis.schema, (state: Message & { params?: Message }) => {
    state.params = mapError(
      () => withChanges(params.schema, state.params ?? params.defaults, changes, sections.chain),
      (error) => new Error(`params of ${name}: ${error.message}`),
    );
  });
}

/** A genesis that a devnet can run: with the funded accounts, and with its key as the only validator's. */
export function prepareGenesis(definition: ChainDefinition, options: GenesisOptions): Genesis {
  const { genesis: given = { chain_id: "satchel-devnet", genesis_time: GENESIS_TIME }, chainId, params } = options;
  const genesis = parseGenesis(
    typeof given === "string" || given instanceof Uint8Array ? given : JSON.stringify(given),
  );
  const appState = options.genesis ? JSON.parse(bytesToUtf8(genesis.appState)) : newAppState(definition);
  const sections = openSections(definition, appState ?? {});
  const account = (name: string): DevAccount => devAccount(name, definition.addressPrefix);
  const key = devValidatorKey();

  for (const [name, changes] of Object.entries(params ?? {})) changeParams(sections, definition, name, changes);
  fundAccounts(sections, FUNDED_NAMES.map(account), definition.denom);
  installValidator(sections, key, account("validator").address);
  return {
    ...genesis,
    chainId: chainId ?? genesis.chainId,
    validators: sections.has("staking") ? [] : [{ pubKey: key.pubKey, power: 1n, name: "devnet" }],
    appState: utf8ToBytes(JSON.stringify(sections.json)),
  };
}

/** A new devnet's genesis, but with `count` equal validators. Each has the key `devValidatorKey(index)`. */
export function genesisWithValidators(
  definition: ChainDefinition,
  count: number,
  options: Omit<GenesisOptions, "genesis"> = {},
): Genesis {
  const genesis = prepareGenesis(definition, options);
  const sections = openSections(definition, JSON.parse(bytesToUtf8(genesis.appState)));
  if (!sections.has("staking")) throw new Error(`several validators need staking, which ${definition.name} lacks`);
  for (let index = 1; index < count; index++) {
    const owner = devAccount(validatorName(index), definition.addressPrefix);
    fundAccounts(sections, [owner], definition.denom);
    sections.edit("staking", staking.GenesisStateSchema, (state) =>
      addValidator(sections, state, devValidatorKey(index), owner.address),
    );
  }
  return { ...genesis, appState: utf8ToBytes(JSON.stringify(sections.json)) };
}
