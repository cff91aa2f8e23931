import { useEffect } from "preact/hooks";
import type { Found } from "../../src/views.js";
import { useLive } from "../lib/api.js";
import { href } from "../lib/router.js";
import { Card, Empty, Loaded, View } from "../ui/layout.js";
import { TxTable } from "../ui/rows.js";
import { Table } from "../ui/table.js";
import { Text } from "../ui/values.js";
import { ACTOR_COLUMNS } from "./actors.js";
import { HistoryLink } from "./history.js";

export function Search({ text }: { text: string }) {
  const answer = useLive<Found>("search", { text });
  const exact = answer.data?.exact;
  const isAlone = answer.data?.txs.length === 0;
  useEffect(() => {
    if (exact && isAlone) location.replace(href([exact.kind, exact.id]));
  }, [exact, isAlone]);
  return (
    <View title="Search" note={<Text of={text} />} action={<HistoryLink of={{ text }} />}>
      <Loaded from={answer}>
        {({ services, txs, isPartial }) => (
          <>
            {isPartial && (
              <p class="callout warn" role="status">
                <strong>Not complete yet.</strong> Earlier blocks are being read.
              </p>
            )}
            {exact && !isAlone && (
              <p class="callout">
                It is also the height of <a href={href([exact.kind, exact.id])}>block {exact.id}</a>.
              </p>
            )}
            {services.length > 0 && (
              <Card title="Services">
                <Table rows={services} columns={ACTOR_COLUMNS.services} keyOf={({ id }) => id} />
              </Card>
            )}
            {txs.length > 0 && (
              <Card title="Transactions">
                <TxTable rows={txs} />
              </Card>
            )}
            {!exact && !isPartial && services.length + txs.length === 0 && (
              <Empty title="Nothing was found">
                Try a height, a hash, an address, a service, or a memo or message type of a transaction.
              </Empty>
            )}
          </>
        )}
      </Loaded>
    </View>
  );
}
