// The tables that several views share.
import type { ComponentChildren } from "preact";
import type { ClaimRow, Events, TxRow } from "../../src/views.js";
import { coinsInPokt, count, digits, shorten, visible } from "../lib/format.js";
import { href } from "../lib/router.js";
import { Card } from "./layout.js";
import { type Column, Table } from "./table.js";
import { Address, Amount, Badge, BlockLink, Pairs, ServiceLink, Text } from "./values.js";

export const claimHref = ({ sessionEnd, service, application, supplier }: ClaimRow): string =>
  href(["claims", sessionEnd, service, application, supplier]);

export function ClaimTable({ rows, isOpen, empty }: { rows: ClaimRow[]; isOpen?: boolean; empty?: ComponentChildren }) {
  const outcome: Column<ClaimRow> = isOpen
    ? { title: "Settles in block", isNumber: true, cell: (row) => digits(row.settlement) }
    : { title: "Settled", isNumber: true, cell: (row) => <Amount upokt={row.settled} /> };
  const columns: Column<ClaimRow>[] = [
    { title: "Stage", cell: (row) => <Badge of={row.stage} /> },
    { title: "Service", cell: (row) => <ServiceLink id={row.service} /> },
    { title: "Supplier", cell: (row) => <Address of={row.supplier} /> },
    { title: "Application", cell: (row) => <Address of={row.application} /> },
    { title: "Relays", isNumber: true, cell: (row) => (row.relays ? digits(row.relays) : "—") },
    { title: "Claimed", isNumber: true, cell: (row) => <Amount upokt={row.claimed} /> },
    outcome,
    { title: "Details", isNumber: true, cell: (row) => <a href={claimHref(row)}>Explain</a> },
  ];
  return <Table rows={rows} columns={columns} keyOf={claimHref} empty={empty} />;
}

export const shortType = (type: string): string => visible(type.split(".").at(-1) ?? "").replace(/^Msg(?=.)/, "");

const TX_COLUMNS: Column<TxRow>[] = [
  {
    title: "Hash",
    cell: ({ hash }) => (
      <a class="mono" href={href(["txs", hash])}>
        {shorten(hash)}
      </a>
    ),
  },
  {
    title: "Messages",
    cell: ({ types, messageCount }) => (
      <>
        {types.map(shortType).join(", ") || "Unreadable"}{" "}
        {messageCount > 1 && <span class="muted">×{messageCount}</span>}
      </>
    ),
  },
  { title: "Signer", cell: ({ signer }) => (signer ? <Address of={signer} /> : <span class="muted">—</span>) },
  { title: "Memo", cell: ({ memo }) => <span class="clamp muted">{memo ? <Text of={memo} /> : "—"}</span> },
  { title: "Result", cell: ({ code }) => <Badge of={code === 0 ? "succeeded" : "failed"} /> },
  { title: "Block", isNumber: true, cell: ({ height }) => <BlockLink height={height} /> },
];

export const TxTable = ({ rows, empty }: { rows: TxRow[]; empty?: ComponentChildren }) => (
  <Table rows={rows} columns={TX_COLUMNS} keyOf={({ hash, height }) => `${height} ${hash}`} empty={empty} />
);

export function EventList({ events: { rows, total } }: { events: Events }) {
  if (total === 0) return null;
  const note = rows.length < total ? `The first ${rows.length} of ${digits(total)}` : count(total, "event");
  return (
    <Card title="Events" note={note}>
      <div class="events">
        {[...rows.entries()].map(([index, { type, attributes }]) => (
          <details key={index}>
            <summary>
              {visible(type)}
              <small>
                {visible(
                  attributes
                    .flatMap(([, value]) => coinsInPokt(value) || [])
                    .join(" · ")
                    .slice(0, 160),
                )}
              </small>
            </summary>
            <Pairs of={attributes.map(([key, value]) => [key, coinsInPokt(value)])} />
          </details>
        ))}
      </div>
    </Card>
  );
}
