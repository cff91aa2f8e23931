import { Query as Suppliers } from "@satchel-chain/x-supplier/types";
import { type Portions, portionOf, splitAmount } from "@satchel-chain/x-tokenomics/rules";
import type { EventClaimSettled } from "@satchel-chain/x-tokenomics/types";
import { ifAnswered } from "../chain/node-reader.js";
import { sum } from "../format.js";
import type { Payment, Role } from "./explanation.js";
import { totalFrom } from "./payments.js";
import { type Session, tokenomicsAt } from "./session.js";

const PORTIONS: Partial<Record<Role, keyof Portions<number>>> = {
  supplier: "supplier",
  "service owner": "sourceOwner",
  validators: "proposer",
  application: "application",
  DAO: "dao",
};

const percent = (rate: number): string => `${Number((rate * 100).toPrecision(12))}%`;

/** By address. The supplier may have left in the block that paid it. */
async function revenueShares(session: Session, event: EventClaimSettled): Promise<Map<string, bigint>> {
  const { client, settlement } = session;
  const request = { operatorAddress: event.supplierOperatorAddress };
  const ask = (height: bigint) => ifAnswered(client.query(Suppliers).supplier(request, { height }));
  const answer = await session.once(
    request.operatorAddress,
    async () => (await ask(settlement)) ?? ask(settlement - 1n),
  );
  const shares = answer?.supplier?.services.find(({ serviceId }) => serviceId === event.serviceId)?.revShare ?? [];
  return new Map(shares.map(({ address, revSharePercentage }) => [address, revSharePercentage]));
}

/** Says of each payment which share it is of what. One stays as it is if the state is pruned, or does not lead to it. */
export async function withShares(session: Session, event: EventClaimSettled, payments: Payment[]): Promise<Payment[]> {
  const [params, shareholders] = await Promise.all([tokenomicsAt(session), revenueShares(session, event)]);
  const ratesOf: Partial<Record<Payment["from"], Portions<number> | undefined>> = {
    "burn and mint": params?.mintEqualsBurnClaimDistribution,
    inflation: params?.mintAllocationPercentages,
  };

  function shareOf({ role, from, address = "" }: Payment): string | undefined {
    const pool = totalFrom(payments, from);
    if (from === "reimbursement") return `all of ${session.money(pool)}`;
    const [rates, portion] = [ratesOf[from], PORTIONS[role]];
    if (!rates || !portion) return undefined;
    const paid = sum(
      payments.filter((each) => each.from === from && each.role === role).map(({ upokt }) => BigInt(upokt)),
    );
    if (paid !== splitAmount(pool, rates)[portion]) return undefined;
    const share = `${percent(rates[portion])} of ${session.money(pool)}`;
    if (role === "DAO" && paid !== portionOf(pool, rates.dao)) return `${share}, with what rounding left`;
    if (role !== "supplier") return share;
    const own = shareholders.get(address);
    if (own === undefined) return `a part of ${share}`;
    return own === 100n ? share : `${own}% of ${share}`;
  }

  return payments.map((payment) => {
    const share = shareOf(payment);
    return share ? { ...payment, share } : payment;
  });
}
