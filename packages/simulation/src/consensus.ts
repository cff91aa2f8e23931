import { make, type Random, SECOND, toTimestamp } from "@satchel-chain/core";
import * as abci from "@satchel-chain/core/types/tendermint.abci";
import { BlockIDFlag } from "@satchel-chain/core/types/tendermint.types";
import { ed25519, equalBytes, toHex } from "@satchel-chain/crypto";

type ValidatorSet = ReadonlyMap<string, { readonly address: Uint8Array; readonly power: bigint }>;

const OUTAGE_CHANCE = 0.015;
const DOUBLE_SIGN_CHANCE = 0.02;

function updated(set: ValidatorSet, updates: readonly abci.ValidatorUpdate[]): ValidatorSet {
  const next = new Map(set);
  for (const { pubKey, power } of updates) {
    const address = ed25519.address(pubKey?.sum.value ?? new Uint8Array());
    if (power > 0n) next.set(toHex(address), { address, power });
    else if (!next.delete(toHex(address))) throw new Error(`${toHex(address)} is removed, but is no validator`);
  }
  if (next.size === 0) throw new Error("no validator is left");
  return next;
}

/** Stands in for CometBFT: a change of validators takes two blocks, and all but the anchor go offline or sign twice. */
export class Consensus {
  readonly #random: Random;
  readonly #anchor: Uint8Array;
  readonly #offlineUntil = new Map<string, bigint>();
  /** Of the last block, the one being made, and the one after. */
  #sets: readonly [ValidatorSet, ValidatorSet, ValidatorSet];
  #height: bigint;
  #time: bigint;

  constructor(
    random: Random,
    anchorKey: Uint8Array,
    start: { height: bigint; time: bigint },
    validators: readonly abci.ValidatorUpdate[],
  ) {
    const first = updated(new Map(), validators);
    this.#random = random;
    this.#anchor = ed25519.address(anchorKey);
    this.#sets = [new Map(), first, first];
    this.#height = start.height - 1n;
    this.#time = start.time;
  }

  /** The next block, without transactions. */
  propose(): abci.RequestFinalizeBlock {
    const random = this.#random;
    const [last, current] = this.#sets;
    const misbehavior = this.#doubleSigns(last);
    this.#height++;
    this.#time += random.bigint(SECOND, 10n * SECOND);
    const votes = [...last].map(([id, validator]) => ({
      validator,
      blockIdFlag: this.#isOffline(id, validator.address)
        ? BlockIDFlag.BLOCK_ID_FLAG_ABSENT
        : BlockIDFlag.BLOCK_ID_FLAG_COMMIT,
    }));
    return make(abci.RequestFinalizeBlockSchema, {
      height: this.#height,
      time: toTimestamp(this.#time),
      hash: random.bytes(32),
      proposerAddress: random.pick(current.values()).address,
      decidedLastCommit: { votes },
      misbehavior,
    });
  }

  /** Throws on updates that CometBFT would refuse. */
  decide(updates: readonly abci.ValidatorUpdate[]): void {
    const [, current, next] = this.#sets;
    this.#sets = [current, next, updated(next, updates)];
  }

  #isOffline(id: string, address: Uint8Array): boolean {
    if (!equalBytes(address, this.#anchor) && this.#random.chance(OUTAGE_CHANCE)) {
      this.#offlineUntil.set(id, this.#height + this.#random.bigint(1n, 15n));
    }
    return this.#height < (this.#offlineUntil.get(id) ?? 0n);
  }

  #doubleSigns(last: ValidatorSet) {
    const suspects = [...last.values()].filter(({ address }) => !equalBytes(address, this.#anchor));
    return this.#random.sample(suspects, this.#random.chance(DOUBLE_SIGN_CHANCE) ? 1 : 0).map((validator) => ({
      type: abci.MisbehaviorType.DUPLICATE_VOTE,
      validator,
      height: this.#height,
      time: toTimestamp(this.#time),
      totalVotingPower: [...last.values()].reduce((sum, { power }) => sum + power, 0n),
    }));
  }
}
