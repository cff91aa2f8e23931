// What every workload has: a genesis, and blocks that five validators sign.
import { pocketChain } from "@satchel-chain/app";
import { make } from "@satchel-chain/core";
import { type RequestFinalizeBlock, RequestFinalizeBlockSchema } from "@satchel-chain/core/types/tendermint.abci";
import { BlockIDFlag } from "@satchel-chain/core/types/tendermint.types";
import { bytesToUtf8, utf8ToBytes } from "@satchel-chain/crypto";
import { devValidatorKey, genesisWithValidators, type ParamChanges } from "@satchel-chain/devnet";
import type { Genesis } from "@satchel-chain/engine";
import { type Account, CHAIN_ID, type Seed } from "./accounts.js";

const BALANCE = "100000000000000";
const BLOCK_SECONDS = 5n;
const VALIDATORS = Array.from({ length: 5 }, (_, index) => devValidatorKey(index).address);
const VOTES = VALIDATORS.map((address) => ({
  validator: { address, power: 1_000_000n },
  blockIdFlag: BlockIDFlag.BLOCK_ID_FLAG_COMMIT,
}));

export interface BlockStep {
  readonly label: string;
  readonly block: RequestFinalizeBlock;
  /** How many events of a type the block must end with, so that work left undone cannot pass for speed. */
  readonly expect: Readonly<Record<string, number>>;
  /** It comes without CheckTx, as to a node that is catching up. */
  readonly isUnseen?: boolean;
}

export interface QueryStep {
  readonly label: string;
  readonly query: { readonly path: string; readonly data: Uint8Array };
  /** The node is left idle for this long first, as it is between the blocks of a live network. */
  readonly restMs?: number;
}

export type Step = BlockStep | QueryStep;

export interface Workload {
  readonly genesis: Genesis;
  /** They are made as they are asked for, once. */
  readonly steps: Iterable<Step>;
}

export function genesisOf(
  accounts: readonly Account[],
  params: Record<string, ParamChanges> = {},
  validators: number = VALIDATORS.length,
): Genesis {
  const genesis = genesisWithValidators(pocketChain(), validators, { chainId: CHAIN_ID, params });
  const state = JSON.parse(bytesToUtf8(genesis.appState));
  const type = "/cosmos.auth.v1beta1.BaseAccount";
  const listed = [...accounts.map(({ address }) => ({ "@type": type, address })), ...state.auth.accounts];
  state.auth.accounts = listed.map((account, number) => ({ ...account, account_number: `${number}` }));
  for (const { address } of accounts)
    state.bank.balances.push({ address, coins: [{ denom: "upokt", amount: BALANCE }] });
  state.bank.supply = [];
  return { ...genesis, appState: utf8ToBytes(JSON.stringify(state)) };
}

export const blockHash = (seed: Seed, height: number): Uint8Array => seed.bytes(`block ${height}`);

export interface Content extends Partial<Pick<BlockStep, "expect">> {
  readonly label: string;
  readonly txs?: Uint8Array[];
}

export function blockAt(seed: Seed, genesis: Genesis, height: number, { label, txs, expect = {} }: Content): BlockStep {
  const block = make(RequestFinalizeBlockSchema, {
    height: BigInt(height),
    time: { seconds: genesis.time.seconds + BigInt(height) * BLOCK_SECONDS },
    hash: blockHash(seed, height),
    proposerAddress: VALIDATORS[height % VALIDATORS.length],
    decidedLastCommit: { votes: height > 1 ? VOTES : [] },
    txs,
  });
  return { label, block, expect };
}

/** The `index`th of `count` nearly equal parts. */
export const partOf = <T>(items: readonly T[], index: number, count: number): T[] =>
  items.slice(Math.floor((items.length * index) / count), Math.floor((items.length * (index + 1)) / count));
