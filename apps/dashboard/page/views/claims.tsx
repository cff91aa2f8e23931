import type { Explanation, OpenClaims, SettlementDetail, Settlements, Timeline } from "../../src/views.js";
import { TimelineChart, TimelineLegend } from "../charts/timeline.js";
import { always, useHead, useLive } from "../lib/api.js";
import { digits, sentence } from "../lib/format.js";
import { href, usePage } from "../lib/router.js";
import { Card, Empty, Facts, Loaded, View } from "../ui/layout.js";
import { ClaimTable } from "../ui/rows.js";
import { type Column, Pager, Table } from "../ui/table.js";
import { Address, Amount, Badge, ServiceLink, Text } from "../ui/values.js";
import { YourRelay } from "./journey.js";

function LastResolved({ height }: { height: number }) {
  const answer = useLive<SettlementDetail>("settlement", { height }, always);
  return (
    <Card
      title="Last resolved"
      note={`In block ${digits(height)}`}
      action={<a href={href(["settlements", height])}>Whole settlement</a>}
    >
      <Loaded from={answer}>{({ claims }) => <ClaimTable rows={claims.rows} />}</Loaded>
    </Card>
  );
}

export function Claims() {
  const [page, setPage] = usePage();
  const open = useLive<OpenClaims>("claims", { page });
  const timeline = useLive<Timeline>("timeline");
  const latest = useLive<Settlements>("settlements", { limit: 1 }).data?.rows[0];
  const empty = (
    <Empty title="No claim is waiting">
      Suppliers claim their relays once a session's claim window opens.
      {useHead()?.localnet && " Send a relay, and its claim will appear here."}
    </Empty>
  );
  return (
    <View title="Claims" note="A supplier claims its relays, proves one if it is asked to, and is paid at settlement.">
      <YourRelay />
      <Card title="Sessions" action={<TimelineLegend />}>
        <Loaded from={timeline}>{(data) => <TimelineChart timeline={data} />}</Loaded>
      </Card>
      <Card title="Awaiting settlement">
        <Loaded from={open}>
          {(claims) => (
            <>
              <ClaimTable rows={claims.rows} isOpen empty={empty} />
              <Pager of={claims} go={setPage} />
            </>
          )}
        </Loaded>
      </Card>
      {latest && <LastResolved height={latest.height} />}
    </View>
  );
}

const Steps = ({ steps, advice }: Pick<Explanation, "steps" | "advice">) => (
  <Card title="Step by step">
    <ol class="steps">
      {steps.map(({ title, text, upokt }) => (
        <li key={title}>
          <strong>{title}</strong>
          {upokt && <Amount upokt={upokt} />}
          <p>
            <Text of={text} />
          </p>
        </li>
      ))}
    </ol>
    {advice.map((text) => (
      <p key={text} class="callout warn">
        <Text of={text} />
      </p>
    ))}
  </Card>
);

type Payment = Explanation["payments"][number];

const totalOf = (payments: Payment[]): string => String(payments.reduce((sum, { upokt }) => sum + BigInt(upokt), 0n));

function Payments({ payments }: Pick<Explanation, "payments">) {
  const sources = [...new Set(payments.map(({ from }) => from))];
  const columnsOf = (source: string): Column<Payment>[] => [
    {
      title: `From ${source}`,
      cell: ({ address, role, share }) => (
        <>
          {address ? <Address of={address} /> : "Pooled"}
          <small class="below">{share ? `${sentence(role)}: ${share}` : sentence(role)}</small>
        </>
      ),
    },
    { title: "Amount", isNumber: true, cell: ({ upokt }) => <Amount upokt={upokt} /> },
  ];
  return (
    <Card title="Who was paid">
      {sources.map((source) => (
        <Table
          key={source}
          rows={payments.filter(({ from }) => from === source)}
          keyOf={({ role, address }) => `${role} ${address}`}
          columns={columnsOf(source)}
        />
      ))}
      {payments.length === 0 ? (
        <Empty title="Nobody">Only a claim that has settled pays.</Empty>
      ) : (
        <footer class="totals">
          <p>
            To the supplier's shareholders{" "}
            <Amount upokt={totalOf(payments.filter(({ role }) => role === "supplier"))} />
          </p>
          <p>
            In all <Amount upokt={totalOf(payments)} />
          </p>
        </footer>
      )}
    </Card>
  );
}

export function Claim({ path: [sessionEnd = "", service = "", application = "", supplier = ""] }: { path: string[] }) {
  const key = { sessionEnd, service, application, supplier };
  const answer = useLive<Explanation>("claim", key, ({ outcome }) => outcome !== "pending");
  const { data } = answer;
  return (
    <View title="Claim" note={data && <Text of={data.summary} />} action={data && <Badge of={data.outcome} />}>
      <Loaded from={answer}>
        {({ outcome, sessionNumber, sessionStartHeight, settlementHeight, ...story }) => {
          const block = `Block ${digits(settlementHeight)}`;
          const facts = {
            Supplier: <Address of={supplier} />,
            Application: <Address of={application} />,
            Service: <ServiceLink id={service} />,
            Session: [
              sessionNumber && digits(sessionNumber),
              `blocks ${digits(sessionStartHeight)} to ${digits(Number(sessionEnd))}`,
            ]
              .filter(Boolean)
              .join(", "),
            Settlement: outcome === "pending" ? block : <a href={href(["settlements", settlementHeight])}>{block}</a>,
          };
          return (
            <>
              <Facts of={facts} />
              <div class="columns">
                <Steps {...story} />
                <Payments {...story} />
              </div>
            </>
          );
        }}
      </Loaded>
    </View>
  );
}
