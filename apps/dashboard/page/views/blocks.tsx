import type { BlockDetail, BlockRow, TxDetail, TxRow } from "../../src/views.js";
import { always, useHead, useLive } from "../lib/api.js";
import { clockTime, coinsInPokt, dateTime, digits, shorten } from "../lib/format.js";
import { changePlace, href, useNumber, usePage } from "../lib/router.js";
import { Card, Empty, Facts, Loaded, View } from "../ui/layout.js";
import { EventList, shortType, TxTable } from "../ui/rows.js";
import { type Column, Pager, Step, Table } from "../ui/table.js";
import { Address, Badge, BlockLink, Fields, Text } from "../ui/values.js";
import { HistoryLink } from "./history.js";

const PAGE_SIZE = 25;

const COLUMNS: Column<BlockRow>[] = [
  { title: "Height", cell: ({ height }) => <BlockLink height={height} /> },
  { title: "Time", cell: ({ time }) => clockTime(time) },
  { title: "Hash", cell: ({ hash }) => <span class="mono muted">{shorten(hash)}</span> },
  {
    title: "Transactions",
    isNumber: true,
    cell: ({ txCount }) => (txCount ? digits(txCount) : <span class="muted">0</span>),
  },
];

export function BlockList() {
  // Without one, the list follows the chain.
  const top = useNumber("top");
  const latest = useHead()?.height ?? 0;
  const setTop = (height = latest) => changePlace({ top: height < latest ? height : "" });
  const answer = useLive<BlockRow[]>("blocks", top ? { top } : {});
  const oldest = answer.data?.at(-1)?.height ?? 1;
  return (
    <View title="Blocks">
      <Card title={top ? `From block ${digits(top)} down` : "Latest"}>
        <Loaded from={answer}>
          {(rows) => (
            <Table
              rows={rows}
              columns={COLUMNS}
              keyOf={({ height }) => height}
              empty={<Empty title="No blocks here" />}
            />
          )}
        </Loaded>
        <footer class="pager">
          <Step label="Latest" go={top !== undefined && (() => setTop())} />
          <Step label="Newer" go={top !== undefined && (() => setTop(top + PAGE_SIZE))} />
          <Step label="Older" go={oldest > 1 && (() => setTop(oldest - 1))} />
        </footer>
      </Card>
    </View>
  );
}

export function Block({ height }: { height: string }) {
  const [page, setPage] = usePage();
  const answer = useLive<BlockDetail>("block", { height, page }, always);
  const { data } = answer;
  const [at, latest] = [Number(height), useHead()?.height ?? 0];
  // The links stay while a block loads and when they lead nowhere, so that they keep the focus.
  const neighbour = (label: string, to: number) => {
    const exists = to >= 1 && to <= latest;
    return (
      <a href={href(["blocks", exists ? to : height])} aria-disabled={!exists}>
        {label}
      </a>
    );
  };
  const neighbours = (
    <nav class="buttons" aria-label="Neighbouring blocks">
      {data?.hasSettlement && <a href={href(["settlements", height])}>Settlement</a>}
      {neighbour("Previous", at - 1)}
      {neighbour("Next", at + 1)}
    </nav>
  );
  return (
    <View
      title={data ? `Block ${digits(data.height)}` : "Block"}
      note={data && dateTime(data.time)}
      action={neighbours}
    >
      <Loaded from={answer}>
        {({ hash, proposer, appHash, txs, events }) => (
          <>
            <Facts
              of={{ Hash: <code>{hash}</code>, "App hash": <code>{appHash}</code>, Proposer: <code>{proposer}</code> }}
            />
            <Card title="Transactions">
              <TxTable rows={txs.rows} empty={<Empty title="This block has no transactions" />} />
              <Pager of={txs} go={setPage} />
            </Card>
            <EventList events={events} />
          </>
        )}
      </Loaded>
    </View>
  );
}

export function TxList() {
  const answer = useLive<TxRow[]>("txs");
  const isFull = answer.data?.length === PAGE_SIZE;
  const empty = (
    <Empty title="No recent transactions">The last 400 blocks have none. The whole history goes further back.</Empty>
  );
  return (
    <View title="Transactions" action={<HistoryLink />}>
      <Card title="Latest">
        <Loaded from={answer}>{(rows) => <TxTable rows={rows} empty={empty} />}</Loaded>
        <footer class="pager">
          <Step label="Older" go={() => location.assign(href(["history"], isFull ? { page: 2 } : {}))} />
        </footer>
      </Card>
    </View>
  );
}

function TxBody({ tx }: { tx: TxDetail }) {
  const facts = {
    Block: <BlockLink height={tx.height} />,
    Signer: tx.signer && <Address of={tx.signer} />,
    Fee: <Text of={coinsInPokt(tx.fee) || "None"} />,
    Gas: `${digits(tx.gasUsed)} of ${digits(tx.gasWanted)}`,
  };
  return (
    <>
      {tx.code !== 0 && (
        <p class="callout bad">
          <Text of={`${coinsInPokt(tx.log)} (${tx.codespace} ${tx.code})`} />
        </p>
      )}
      <Facts of={facts} />
      {tx.memo && (
        <figure class="quote">
          <figcaption>Memo</figcaption>
          <Text of={tx.memo} />
        </figure>
      )}
      {[...tx.messages.entries()].map(([index, { type, fields }]) => (
        <Card key={index} title={shortType(type)} note={<Text of={type} />}>
          <div class="padded">
            <Fields of={fields} />
          </div>
        </Card>
      ))}
      {tx.messageCount > tx.messages.length && (
        <p class="muted">{digits(tx.messageCount - tx.messages.length)} more messages are not shown.</p>
      )}
      <EventList events={tx.events} />
    </>
  );
}

export function Tx({ hash }: { hash: string }) {
  const answer = useLive<TxDetail>("tx", { hash }, always);
  const { data } = answer;
  return (
    <View
      title="Transaction"
      note={data && <code>{data.hash}</code>}
      action={data && <Badge of={data.code ? "failed" : "succeeded"} />}
    >
      <Loaded from={answer}>{(tx) => <TxBody tx={tx} />}</Loaded>
    </View>
  );
}
