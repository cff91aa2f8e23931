import type { History } from "../../src/indexed/views.js";
import { useLive } from "../lib/api.js";
import { href, usePage } from "../lib/router.js";
import { CoverageNote, Periods, valuesIn } from "../ui/indexed.js";
import { Card, Empty, Loaded, View } from "../ui/layout.js";
import { TxTable } from "../ui/rows.js";
import { Step } from "../ui/table.js";
import { Address, Text } from "../ui/values.js";

export const HistoryLink = ({ of = {} }: { of?: Record<string, string> }) => (
  <a href={href(["history"], of)}>Whole history</a>
);

/** Every transaction in the index, or those of an account or with a text. */
export function HistoryView({ query }: { query: URLSearchParams }) {
  const place = valuesIn(query, ["account", "text", "days", "page"]);
  const answer = useLive<History>("history", place);
  const [page, setPage] = usePage();
  const empty = <Empty title="No transactions">A longer period reads further back.</Empty>;
  const note = (place.account && <Address of={place.account} />) || (place.text && <Text of={place.text} />);
  return (
    <View title="History" note={note}>
      <Periods days={place.days} linkTo={(days) => href(["history"], { ...place, days })} />
      <Card title="Transactions">
        <Loaded from={answer}>
          {(history) => (
            <>
              <CoverageNote {...history} />
              <TxTable rows={history.rows} empty={!history.isPartial && empty} />
              <footer class="pager">
                <span>Page {page}</span>
                <Step label="Newer" go={page > 1 && (() => setPage(page - 1))} />
                <Step label="Older" go={history.hasOlder && (() => setPage(page + 1))} />
              </footer>
            </>
          )}
        </Loaded>
      </Card>
    </View>
  );
}
