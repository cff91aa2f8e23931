import {
  addCoins,
  amountIn,
  amountOf,
  type Coins,
  type Context,
  formatCoins,
  fromDuration,
  isFatal,
  messageOf,
  referenceHalts,
  subCoins,
  toTimestamp,
  wording,
} from "@satchel-chain/core";
import { leastDeposits, requiredDeposit } from "./deposit-amounts.js";
import { depositTooSmall, inactiveProposal, invalidDepositDenom } from "./errors.js";
import { type Deposit, type Params, type Proposal, ProposalStatus } from "./gen/index.js";
import { govParams } from "./params.js";
import type { GovPorts } from "./ports.js";
import { isOpen } from "./proposals.js";
import { enqueue, leaveDepositQueue, requireProposal, saveProposal } from "./records.js";
import { deposits, GOV } from "./state.js";
import { depositWords } from "./wording.js";

export const totalOf = (list: Iterable<Deposit>): Coins =>
  [...list].reduce<Coins>((sum, { amount }) => addCoins(sum, amount), []);

export function requireAcceptedDenoms({ minDeposit }: Params, amount: Coins): void {
  const foreign = amount.find(({ denom }) => amountIn(minDeposit, denom) === 0n);
  if (foreign)
    throw wording.attach(
      invalidDepositDenom(`${foreign.denom} is not in ${formatCoins(minDeposit)}`),
      depositWords.denoms(amount, minDeposit),
    );
}

function startVoting(ctx: Context, waiting: Proposal): void {
  const params = govParams.get(ctx);
  const period = fromDuration(waiting.expedited ? params.expeditedVotingPeriod : params.votingPeriod);
  const proposal = {
    ...waiting,
    status: ProposalStatus.VOTING_PERIOD,
    votingStartTime: toTimestamp(ctx.time),
    votingEndTime: toTimestamp(ctx.time + period),
  };
  saveProposal(ctx, proposal);
  leaveDepositQueue(ctx, proposal);
  enqueue(ctx, proposal);
}

/** Takes a deposit, and says whether that started the voting. */
export function addDeposit(ctx: Context, id: bigint, depositor: string, amount: Coins, { bank }: GovPorts): boolean {
  const proposal = requireProposal(ctx, id);
  const { expedited } = proposal;
  if (!isOpen(proposal)) throw inactiveProposal(`proposal ${id}`);
  const params = govParams.get(ctx);
  const floors = leastDeposits(params, expedited);
  requireAcceptedDenoms(params, amount);
  const reachesFloor = floors.some((floor) =>
    amount.some((each) => each.denom === floor.denom && amountOf(each) >= amountOf(floor)),
  );
  if (floors.length > 0 && !reachesFloor)
    throw wording.attach(
      depositTooSmall(`a deposit must reach one of ${formatCoins(floors)}`),
      depositWords.added(amount, floors),
    );

  bank.sendToModule(ctx, depositor, GOV, amount);
  const funded = { ...proposal, totalDeposit: addCoins(proposal.totalDeposit, amount) };
  const isFull = subCoins(funded.totalDeposit, requiredDeposit(params, expedited)) !== undefined;
  const startsVoting = isFull && proposal.status === ProposalStatus.DEPOSIT_PERIOD;
  saveProposal(ctx, funded);
  if (startsVoting) startVoting(ctx, funded);

  const earlier = deposits.get(ctx, [id, depositor])?.amount ?? [];
  deposits.set(ctx, [id, depositor], { proposalId: id, depositor, amount: addCoins(earlier, amount) });
  ctx.emitEvent("proposal_deposit", { depositor, amount: formatCoins(amount), proposal_id: `${id}` });
  return startsVoting;
}

/** A proposal can spend the module's coins, deposits included. The SDK then halts; here the payment is left out. */
function payIfPossible(ctx: Context, id: bigint, pay: (ctx: Context) => void): void {
  try {
    ctx.attempt(pay);
  } catch (error) {
    if (isFatal(error)) throw error;
    referenceHalts(ctx, `a deposit of proposal ${id} could not be paid out: ${messageOf(error)}`);
  }
}

/** Burns or returns the deposits of a proposal that has ended. */
export function releaseDeposits(ctx: Context, id: bigint, burns: boolean, { bank }: GovPorts): void {
  const taken = [...deposits.values(ctx, { prefix: [id] })];
  deposits.clear(ctx, { prefix: [id] });
  if (burns) {
    payIfPossible(ctx, id, (trial) => bank.burn(trial, GOV, totalOf(taken)));
    return;
  }
  for (const { depositor, amount } of taken) {
    payIfPossible(ctx, id, (trial) => bank.sendFromModule(trial, GOV, depositor, amount));
  }
}
