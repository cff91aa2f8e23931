import { useEffect, useRef, useState } from "preact/hooks";
import type { Mined, RelayOutcome } from "../../src/views.js";
import { useAction } from "../lib/actions.js";
import { post, useHead } from "../lib/api.js";
import { digits } from "../lib/format.js";
import { lastRelay, noteRelay } from "../lib/journey.js";
import { href } from "../lib/router.js";
import { Icon } from "./icon.js";

function SearchBox() {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    function focusOnSlash(event: KeyboardEvent): void {
      if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      input.current?.focus();
    }
    addEventListener("keydown", focusOnSlash);
    return () => removeEventListener("keydown", focusOnSlash);
  }, []);
  function submit(event: Event): void {
    event.preventDefault();
    if (!input.current?.value.trim()) return;
    location.hash = href(["search"], { text: input.current.value.trim() });
    input.current.value = "";
  }
  return (
    <search>
      <form onSubmit={submit}>
        <Icon name="search" />
        <input
          ref={input}
          type="search"
          aria-label="Search"
          placeholder="Height, hash, address or memo"
          maxLength={200}
        />
        <kbd>/</kbd>
      </form>
    </search>
  );
}

function LocalnetButtons({ services }: { services: string[] }) {
  const [service, setService] = useState(services[0]);
  const head = useHead();
  const relay = useAction("The relay failed", async () => {
    const { status, isError, text, relay } = await post<RelayOutcome>("relay", { service });
    if (relay) noteRelay(head, relay, true);
    const link = relay && { text: "Follow its claim", href: href(["claims"], { ...relay }) };
    const title = `${service} answered with ${isError && status < 400 ? "an error" : `status ${status}`}`;
    return { title, text, link, isFailure: isError };
  });
  const settle = useAction("Mining failed", async () => {
    const last = lastRelay(head);
    const { height, hasClaims, wasPast } = await post<Mined>(
      "settle",
      last?.isAwaited ? { sent: last.relay.sent } : {},
    );
    if (last) noteRelay(head, last.relay, false);
    const link = { text: "See where the tokens went", href: href(["settlements", height]) };
    const title = `${wasPast ? "Your relay has had its" : "Mined to the"} settlement in block ${digits(height)}`;
    return hasClaims ? { title, link } : { title, text: "It had no claims. Send a relay first." };
  });
  return (
    <div class="controls">
      <span class="joined">
        <select
          aria-label="Service to relay to"
          value={service}
          onChange={(event) => setService(event.currentTarget.value)}
        >
          {services.map((id) => (
            <option key={id}>{id}</option>
          ))}
        </select>
        <button type="button" aria-busy={relay.isBusy} onClick={relay.run}>
          <Icon name="send" /> Send a relay
        </button>
      </span>
      <button type="button" class="primary" aria-busy={settle.isBusy} onClick={settle.run}>
        <Icon name="forward" /> Mine to settlement
      </button>
    </div>
  );
}

export function Toolbar() {
  const localnet = useHead()?.localnet;
  return (
    <header class="toolbar">
      <SearchBox />
      {localnet && <LocalnetButtons services={localnet.services} />}
    </header>
  );
}
