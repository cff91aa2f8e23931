import type { Journey } from "../../src/views.js";
import { useHead, useLive } from "../lib/api.js";
import { digits } from "../lib/format.js";
import { lastRelay, nextStep } from "../lib/journey.js";
import { href, type Query, usePlace } from "../lib/router.js";
import { valuesIn } from "../ui/indexed.js";
import { Card, Loaded } from "../ui/layout.js";
import { ClaimTable } from "../ui/rows.js";
import { Address } from "../ui/values.js";

/** The relay that the address names, or else the last one sent. */
export function YourRelay() {
  const named = valuesIn(usePlace().query, ["service", "sent", "supplier", "application"]);
  const last = lastRelay(useHead());
  const relay = named.sent ? named : last && { ...last.relay };
  return relay ? <RelayJourney relay={relay} /> : null;
}

function RelayJourney({ relay }: { relay: Query }) {
  const answer = useLive<Journey>("journey", relay);
  const { data } = answer;
  const isSettled = data && data.session.settlement <= data.height;
  const link = isSettled && data.claims.length > 0 && href(["settlements", data.session.settlement]);
  return (
    <Card
      title="Your relay"
      note={
        data && (
          <>
            Sent in session {digits(data.session.number)}
            {relay.supplier && (
              <>
                {" "}
                to <Address of={String(relay.supplier)} />
              </>
            )}
          </>
        )
      }
      action={link && <a href={link}>Its settlement</a>}
    >
      <Loaded from={answer}>
        {(journey) => (
          <>
            <p class="padded" role="status">
              {nextStep(journey)}
            </p>
            <ClaimTable rows={journey.claims} isOpen={!isSettled} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
