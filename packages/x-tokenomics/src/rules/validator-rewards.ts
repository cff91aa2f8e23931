import { type Dec, dec } from "@satchel-chain/core";
import { SettlementOpReason as Reason } from "../gen/index.js";
import { addTo, apportion, byAddress, type Holding, totalOf } from "./apportion.js";
import type { Operation } from "./operations.js";

/** A validator under its account's address, with all the tokens bonded to it. */
export interface BondedValidator extends Holding {
  readonly operatorAddress: string;
  readonly commissionRate: Dec;
  /** In tokens, its own among them. */
  readonly delegations: readonly Holding[];
}

/** How one validator's part of a reward is divided. */
export interface ValidatorReward {
  readonly validator: BondedValidator;
  readonly poolShare: bigint;
  readonly commission: bigint;
  /** For its own delegation. A validator with no delegations at all gets everything. */
  readonly selfReward: bigint;
  /** For the other delegators. Empty if the commission leaves nothing. */
  readonly delegatorRewards: readonly Holding[];
  /** The stake over which the part after commission was spread. */
  readonly delegatedStake: bigint;
}

const DELEGATOR_REASONS: Partial<Record<Reason, Reason>> = {
  [Reason.TLM_RELAY_BURN_EQUALS_MINT_VALIDATOR_REWARD_DISTRIBUTION]:
    Reason.TLM_RELAY_BURN_EQUALS_MINT_DELEGATOR_REWARD_DISTRIBUTION,
  [Reason.TLM_GLOBAL_MINT_VALIDATOR_REWARD_DISTRIBUTION]: Reason.TLM_GLOBAL_MINT_DELEGATOR_REWARD_DISTRIBUTION,
};

const isPositive = ({ amount }: Holding): boolean => amount > 0n;

function divide(validator: BondedValidator, poolShare: bigint): ValidatorReward {
  const rate = validator.commissionRate;
  const commission = rate >= dec.ONE ? poolShare : rate > 0n ? dec.truncate(dec.mulInt(rate, poolShare)) : 0n;
  const rest = poolShare - commission;
  const stakes = rest > 0n ? validator.delegations.filter(isPositive) : [];
  const delegatorRewards = apportion(rest, stakes).filter(({ address }) => address !== validator.address);
  const selfReward = rest - totalOf(delegatorRewards);
  return { validator, poolShare, commission, selfReward, delegatorRewards, delegatedStake: totalOf(stakes) };
}

/** Shares a reward among validators by stake, then each part among delegators after commission. Sorted by address. */
export function validatorRewards(amount: bigint, validators: readonly BondedValidator[]): ValidatorReward[] {
  return apportion(amount, validators.filter(isPositive).sort(byAddress))
    .filter(isPositive)
    .map((part) => divide(part.stake, part.amount));
}

/** One payment to each account. A bonded validator is paid under `reason` even for what it delegated to another. */
export function rewardPayments(
  reason: Reason,
  rewards: readonly ValidatorReward[],
  validators: readonly BondedValidator[],
): Operation[] {
  const totals = new Map<string, bigint>();
  for (const { validator, commission, selfReward, delegatorRewards } of rewards) {
    addTo(totals, validator.address, commission + selfReward);
    for (const { address, amount } of delegatorRewards) addTo(totals, address, amount);
  }
  const operators = new Set(validators.filter(isPositive).map(({ address }) => address));
  return [...totals]
    .filter(([, amount]) => amount > 0n)
    .map(([recipient, amount]) => ({
      type: "mod_to_acct",
      reason: operators.has(recipient) ? reason : (DELEGATOR_REASONS[reason] ?? reason),
      module: "tokenomics",
      recipient,
      amount,
    }));
}
