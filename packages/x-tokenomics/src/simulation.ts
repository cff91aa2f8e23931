import type { DescMessage, MessageShape } from "@bufbuild/protobuf";
import {
  amountIn,
  type ChainEvent,
  type Context,
  moduleAddress,
  parseCoins,
  parseTypedEvent,
  type Simulation,
  type Simulator,
} from "@satchel-chain/core";
import { UPOKT } from "@satchel-chain/x-shared/rules";
import {
  EventApplicationReimbursementRequestSchema,
  EventClaimSettledSchema,
  EventSettlementBatchSchema,
  type Params,
} from "./gen/index.js";

const portions = (sim: Simulator) =>
  sim.pick([
    { dao: 0.1, proposer: 0.05, supplier: 0.7, sourceOwner: 0.15, application: 0 },
    { dao: 0.045, proposer: 0.14, supplier: 0.79, sourceOwner: 0.025, application: 0 },
    { dao: 0.2, proposer: 0.2, supplier: 0.2, sourceOwner: 0.2, application: 0.2 },
    { dao: 0, proposer: 0, supplier: 1, sourceOwner: 0, application: 0 },
    { dao: 0, proposer: 1, supplier: 0, sourceOwner: 0, application: 0 },
  ]);

const total = (amounts: readonly string[]): bigint =>
  amounts.reduce((sum, text) => sum + amountIn(parseCoins(text), UPOKT), 0n);

/** Holds the bank's own record of what was minted and burned against what settlement says that it paid. */
function checkSettlement(ctx: Context, events: readonly ChainEvent[]): string | undefined {
  const typed = <Schema extends DescMessage>(schema: Schema): MessageShape<Schema>[] =>
    events.filter(({ type }) => type === schema.typeName).map((event) => parseTypedEvent(schema, event));
  const byBank = (type: string, role: string, module: string): bigint => {
    const address = moduleAddress(ctx.chain.addresses, module);
    const records = events
      .filter((event) => event.type === type)
      .map(({ attributes }) => new Map(attributes.map(({ key, value }) => [key, value])));
    return total(records.filter((record) => record.get(role) === address).map((record) => record.get("amount") ?? ""));
  };

  const minted = byBank("coinbase", "minter", "tokenomics");
  const reimbursed = total(typed(EventApplicationReimbursementRequestSchema).map(({ amount }) => amount));
  const payments = typed(EventSettlementBatchSchema).filter(({ opType }) => opType === "mod_to_acct");
  const paid = total(payments.map(({ totalAmount }) => totalAmount));
  if (paid !== minted + reimbursed) {
    return `it paid ${paid}${UPOKT}, but minted ${minted} and took ${reimbursed} from applications for the DAO`;
  }

  const burned = byBank("burn", "burner", "application");
  const settled = total(typed(EventClaimSettledSchema).map(({ settledUpokt }) => settledUpokt));
  if (burned !== settled) return `it settled ${settled}${UPOKT}, but burned ${burned} of applications' stakes`;

  const kept = byBank("coin_received", "receiver", "tokenomics") - byBank("coin_spent", "spender", "tokenomics");
  return kept === 0n ? undefined : `its own account changed by ${kept}${UPOKT}`;
}

export const simulation: Simulation<unknown, Params> = {
  params: (sim) => ({
    mintAllocationPercentages: portions(sim),
    mintEqualsBurnClaimDistribution: portions(sim),
    daoRewardAddress: sim.address(),
    globalInflationPerClaim: sim.pick([0, 0.000001, 0.1, 1.5]),
    mintRatio: sim.pick([1, 0.975, 0.3]),
    overservicingBonusMultiplier: sim.bigint(0n, 4n),
  }),
  checkBlock: checkSettlement,
};
