import { amountOf } from "@satchel-chain/core";
import { Query as Applications } from "@satchel-chain/x-application/types";
import { numPendingSessions } from "@satchel-chain/x-shared/rules";
import { capClaim, sessionBudget, stakeCostOf } from "@satchel-chain/x-tokenomics/rules";
import * as tokenomics from "@satchel-chain/x-tokenomics/types";
import { ifAnswered } from "../chain/node-reader.js";
import { counted, upoktIn } from "../format.js";
import { type ExplanationStep, isSameClaim, isSameSession } from "./explanation.js";
import { type Session, tokenomicsAt } from "./session.js";

type Settled = tokenomics.EventClaimSettled;

/** How the claim's share came about. Nothing if the state is pruned, or does not lead to what was settled. */
async function shareText(session: Session, event: Settled): Promise<string | undefined> {
  const { client, money, once, settlement } = session;
  const address = event.applicationAddress;
  const [found, params, settled, expired, discarded] = await Promise.all([
    once(address, () => ifAnswered(client.query(Applications).application({ address }, { height: settlement - 1n }))),
    tokenomicsAt(session),
    session.events(tokenomics.EventClaimSettledSchema),
    session.events(tokenomics.EventClaimExpiredSchema),
    session.events(tokenomics.EventClaimDiscardedSchema),
  ]);
  const application = found?.application;
  if (!application || !params) return undefined;

  const paid = settled.filter((other) => isSameSession(other, event));
  const facts = {
    stake: amountOf(application.stake),
    spendLimit: amountOf(application.perSessionSpendLimit),
    pendingSessions: numPendingSessions(session.params),
    numClaims: BigInt(paid.length + [...expired, ...discarded].filter((other) => isSameSession(other, event)).length),
    costs: paid.map(({ claimedUpokt }) => stakeCostOf(upoktIn(claimedUpokt), params.globalInflationPerClaim)),
  };
  const budget = sessionBudget(facts);
  const capped = capClaim(upoktIn(event.claimedUpokt), budget, params);
  if (capped.settled !== upoktIn(event.settledUpokt)) return undefined;

  const source = budget.isSpendLimited
    ? `spend limit of ${money(facts.spendLimit)}`
    : `stake of ${money(facts.stake)}, over ${counted(facts.pendingSessions, "unsettled session")}`;
  const bonus = capped.allowance - budget.floor;
  return (
    `The application's ${source} and ${counted(facts.numClaims, "claim")}, gives each claim ${money(budget.floor)}. ` +
    (bonus > 0n ? `This one may also use ${money(bonus)} that others left. ` : "") +
    `With inflation it costs ${money(capped.cost)}.`
  );
}

export async function budgetStep(
  session: Session,
  event: Settled,
): Promise<{ step: ExplanationStep; advice: string[] }> {
  const { money } = session;
  const [share, cuts] = await Promise.all([
    shareText(session, event),
    session.events(tokenomics.EventApplicationOverservicedSchema),
  ]);
  const cut = cuts.find((each) =>
    isSameClaim(
      { ...each, applicationAddress: each.applicationAddr, supplierOperatorAddress: each.supplierOperatorAddr },
      event,
    ),
  );
  const settled = upoktIn(event.settledUpokt);
  const lost = upoktIn(event.claimedUpokt) - settled;
  const basis =
    share ??
    (cut &&
      `With inflation it costs ${money(upoktIn(cut.expectedBurn))}, and may take ${money(upoktIn(cut.effectiveBurn))}.`);
  const verdict =
    lost > 0n
      ? `It overserviced the application: ${money(settled)} is settled, and ${money(lost)} goes unpaid.`
      : "It fits the application's budget, and is settled in full.";
  const remedy = cut?.spendLimitExceeded ? "raise its per-session spend limit" : "stake more";
  return {
    step: { title: "Budget", text: basis ? `${basis} ${verdict}` : verdict, upokt: String(settled) },
    advice:
      lost > 0n
        ? [`Have the RelayMiner refuse relays beyond its share of a session, or ask the application to ${remedy}.`]
        : [],
  };
}
