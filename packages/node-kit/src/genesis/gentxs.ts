import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { JsonObject } from "@bufbuild/protobuf";
import { amountIn, amountOf, type Coin, formatCoin, fromJson, unpack } from "@satchel-chain/core";
import { type Tx, TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { readDocument } from "@satchel-chain/user-files";
import * as bank from "@satchel-chain/x-bank/types";
import * as staking from "@satchel-chain/x-staking/types";
import { setBondDenom } from "./denom.js";
import type { Draft } from "./draft.js";

export interface Gentx {
  readonly file: string;
  readonly json: JsonObject;
  /** `ID@HOST:PORT`, from the memo. */
  readonly peer: string | undefined;
  readonly stake: Coin;
}

/** Why an account cannot make this stake at genesis, if it cannot. */
export function stakeProblem(draft: Draft, address: string, stake: Coin): string | undefined {
  const { account } = draft.chain.addresses;
  const { balances } = draft.get("bank", bank.GenesisStateSchema);
  const balance = balances.find((each) => account.normalize(each.address) === address);
  if (!balance) return `${address} has no balance in the genesis: run genesis add-genesis-account first`;
  const held = amountIn(balance.coins, stake.denom);
  if (held >= amountOf(stake)) return undefined;
  return `${address} has ${held}${stake.denom} in the genesis, less than its stake of ${formatCoin(stake)}`;
}

function readGentx(draft: Draft, file: string, seen: Map<string, string>): Gentx {
  const document = readDocument(file, { verbatim: true });
  const tx: Tx = document.validate((value) => fromJson(TxSchema, value as JsonObject, draft.chain));
  const [first, ...others] = tx.body?.messages ?? [];
  const msg = first && others.length === 0 ? unpack(first, staking.MsgCreateValidatorSchema) : undefined;
  const fail = (reason: string): never => document.fail(["body", "messages"], reason);
  if (!msg?.value) return fail("expected one MsgCreateValidator, with a value");
  if (tx.signatures.length === 0) document.fail(["signatures"], "the transaction is not signed");

  const { account, validator } = draft.chain.addresses;
  if (!validator.isValid(msg.validatorAddress)) {
    document.fail(
      ["body", "messages", 0, "validator_address"],
      `expected a ${validator.prefix}1… address with a right checksum`,
    );
  }
  const problem = stakeProblem(draft, account.fromBytes(validator.toBytes(msg.validatorAddress)), msg.value);
  if (problem) fail(problem);
  for (const mark of [msg.validatorAddress, String(msg.pubkey?.value)]) {
    if (seen.has(mark)) fail(`${seen.get(mark)} has the same operator or consensus key`);
    seen.set(mark, file);
  }
  const peer = /^[\da-f]{40}@[^\s,]+:\d+$/.exec(tx.body?.memo ?? "")?.[0];
  return { file, json: document.value as JsonObject, peer, stake: msg.value };
}

/** Every JSON file of a folder, in order of name. */
export function readGentxs(draft: Draft, folder: string): Gentx[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => /^[^.].*\.json$/.test(name)) : [];
  if (names.length === 0) throw new Error(`there is no gentx in ${folder}: run genesis gentx first`);
  const seen = new Map<string, string>();
  return names.sort().map((name) => readGentx(draft, join(folder, name), seen));
}

/**
 * When nobody holds the bond denomination, the chain could never start, so that of the gentxs takes its place.
 * Scripts written for pocketd, whose new genesis bonds "stake", rely on this. Gives the denomination if it changed.
 */
export function settleBondDenom(draft: Draft, gentxs: readonly Gentx[]): string | undefined {
  const bonded = draft.get("staking", staking.GenesisStateSchema).params?.bondDenom;
  const { balances } = draft.get("bank", bank.GenesisStateSchema);
  const isOpen = bonded !== undefined && balances.every(({ coins }) => amountIn(coins, bonded) === 0n);
  const denom = isOpen ? gentxs[0]?.stake.denom : bonded;
  const other = gentxs.find(({ stake }) => stake.denom !== denom);
  if (other) throw new Error(`${other.file} stakes ${other.stake.denom}, but the bond denomination is ${denom}`);
  if (!isOpen || !denom) return undefined;
  setBondDenom(draft.appState, denom);
  return denom;
}
