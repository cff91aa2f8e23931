import type { Destination, SettlementSummary, Source } from "../../src/views.js";
import { percent } from "../lib/format.js";
import { Empty } from "../ui/layout.js";
import { Amount } from "../ui/values.js";

export const FLOW_LABELS: Record<Source | Destination, string> = {
  stakes: "Applications' stakes",
  inflation: "Inflation",
  reserve: "Module balance",
  suppliers: "Suppliers",
  owners: "Service owners",
  validators: "Validators",
  delegators: "Delegators",
  dao: "DAO",
  applications: "Applications",
  burned: "Burned for good",
  held: "Left in the module",
};

interface Part {
  key: Source | Destination;
  amount: string;
  share: number;
}

function partsOf(amounts: Partial<Record<Source | Destination, string>>): Part[] {
  const parts = Object.entries(amounts).filter(([, amount]) => BigInt(amount) > 0n);
  const total = parts.reduce((sum, [, amount]) => sum + Number(amount), 0);
  return parts.map(([key, amount]) => ({ key: key as Part["key"], amount, share: Number(amount) / total }));
}

/** Each runs from its slice of the trunk, in the middle, to the centre of its label's row. */
function Ribbons({ parts, rows, trunk, edge }: { parts: Part[]; rows: number; trunk: number; edge: 0 | 100 }) {
  let top = (rows - trunk) / 2;
  const bend = (50 + edge) / 2;
  return parts.map(({ key, share }, index) => {
    const [start, width] = [top, Math.max(share * trunk, 0.03)];
    const end = (rows - parts.length) / 2 + index + 0.5 - width / 2;
    top += share * trunk;
    const out = `M50 ${start}C${bend} ${start} ${bend} ${end} ${edge} ${end}`;
    const back = `v${width}C${bend} ${end + width} ${bend} ${start + width} 50 ${start + width}Z`;
    return <path key={key} class={key} d={out + back} />;
  });
}

const Labels = ({ parts, side }: { parts: Part[]; side: "From" | "To" }) => (
  <ul class={side.toLowerCase()} aria-label={side}>
    {parts.map(({ key, amount, share }) => (
      <li key={key} class={key} style={{ "--share": share }}>
        <span>
          {FLOW_LABELS[key]} <small>{percent(share)}</small>
        </span>
        <Amount upokt={amount} />
      </li>
    ))}
  </ul>
);

export function FlowChart({ settlement }: { settlement: SettlementSummary }) {
  const [from, to] = [partsOf(settlement.from), partsOf(settlement.to)];
  if (from.length === 0) return <Empty title="Nothing was paid">No claim of this block came to a payment.</Empty>;
  const rows = Math.max(from.length, to.length);
  const trunk = Math.min(rows, 1 / Math.max(...[...from, ...to].map(({ share }) => share)));
  return (
    <div class="flow">
      <div>
        <Labels parts={from} side="From" />
        <svg viewBox={`0 0 100 ${rows}`} preserveAspectRatio="none" aria-hidden="true">
          <Ribbons parts={from} rows={rows} trunk={trunk} edge={0} />
          <Ribbons parts={to} rows={rows} trunk={trunk} edge={100} />
          <path class="trunk" d={`M50 ${(rows - trunk) / 2}v${trunk}`} />
        </svg>
        <Labels parts={to} side="To" />
      </div>
    </div>
  );
}

export function SplitBar({ settlement }: { settlement: SettlementSummary }) {
  const parts = partsOf(settlement.to);
  const words = parts.map(({ key, share }) => `${FLOW_LABELS[key]} ${percent(share)}`).join(", ");
  return (
    <span class="split" role="img" aria-label={words || "Nothing was paid"} title={words}>
      {parts.map(({ key, share }) => (
        <i key={key} class={key} style={{ flexGrow: share }} />
      ))}
    </span>
  );
}
