import { type Dec, dec, make } from "@satchel-chain/core";
import { type Params, type TallyResult, TallyResultSchema, VoteOption } from "./gen/index.js";
import type { Choice } from "./vote-options.js";

/** The fields of a staking `Validator` that count, as that message holds them. */
export interface BondedValidator {
  readonly operatorAddress: string;
  readonly tokens: string;
  readonly delegatorShares: string;
}

/** The fields of a staking `Delegation` that count. */
export interface VoterDelegation {
  readonly validatorAddress: string;
  readonly shares: string;
}

export interface Ballot {
  /** The voter's address, with the validator prefix. */
  readonly operator: string;
  readonly options: readonly Choice[];
  readonly delegations: readonly VoterDelegation[];
}

/** Stake by how it voted. `total` is summed apart from the options, so the last decimal places may differ. */
export type Count = Readonly<Record<"yes" | "abstain" | "no" | "veto" | "total", Dec>>;

export interface Verdict {
  readonly passes: boolean;
  readonly burnsDeposits: boolean;
}

const COLUMNS = {
  [VoteOption.YES]: "yes",
  [VoteOption.ABSTAIN]: "abstain",
  [VoteOption.NO]: "no",
  [VoteOption.NO_WITH_VETO]: "veto",
} as const;

/** A delegator votes with its own shares. A validator votes with all that its delegators left unused. */
export function countVotes(validators: readonly BondedValidator[], ballots: Iterable<Ballot>): Count {
  const count = { yes: dec.ZERO, abstain: dec.ZERO, no: dec.ZERO, veto: dec.ZERO, total: dec.ZERO };
  const pools = new Map(
    validators.map(({ operatorAddress, tokens, delegatorShares }) => {
      const shares = dec.fromField(delegatorShares);
      return [operatorAddress, { tokens: BigInt(tokens), shares, unused: shares, options: [] as readonly Choice[] }];
    }),
  );

  function cast(shares: Dec, pool: { tokens: bigint; shares: Dec }, options: readonly Choice[]): void {
    if (options.length === 0 || pool.shares === dec.ZERO) return;
    const power = dec.quo(dec.mulInt(shares, pool.tokens), pool.shares);
    count.total = dec.add(count.total, power);
    for (const { option, weight } of options) {
      if (option === VoteOption.UNSPECIFIED) continue;
      count[COLUMNS[option]] = dec.add(count[COLUMNS[option]], dec.mul(power, dec.parse(weight)));
    }
  }

  for (const { operator, options, delegations } of ballots) {
    const own = pools.get(operator);
    if (own) own.options = options;
    for (const delegation of delegations) {
      const pool = pools.get(delegation.validatorAddress);
      if (!pool) continue;
      const shares = dec.fromField(delegation.shares);
      pool.unused = dec.sub(pool.unused, shares);
      cast(shares, pool, options);
    }
  }
  for (const pool of pools.values()) cast(pool.unused, pool, pool.options);
  return count;
}

/** The count in whole tokens. */
export function tallyResultOf(count: Count): TallyResult {
  const whole = (power: Dec): string => dec.truncate(power).toString();
  return make(TallyResultSchema, {
    yesCount: whole(count.yes),
    abstainCount: whole(count.abstain),
    noCount: whole(count.no),
    noWithVetoCount: whole(count.veto),
  });
}

/** The quorum must be reached, while the thresholds for Yes and for a veto must be exceeded. */
export function decide(count: Count, totalBonded: bigint, params: Params, expedited: boolean): Verdict {
  const rejected = (burnsDeposits: boolean): Verdict => ({ passes: false, burnsDeposits });
  if (totalBonded === 0n) return rejected(false);
  if (dec.quo(count.total, dec.fromInt(totalBonded)) < dec.parse(params.quorum)) return rejected(params.burnVoteQuorum);
  const decided = dec.sub(count.total, count.abstain);
  if (decided === dec.ZERO) return rejected(false);
  if (dec.quo(count.veto, count.total) > dec.parse(params.vetoThreshold)) return rejected(params.burnVoteVeto);
  const threshold = dec.parse(expedited ? params.expeditedThreshold : params.threshold);
  return { passes: dec.quo(count.yes, decided) > threshold, burnsDeposits: false };
}
