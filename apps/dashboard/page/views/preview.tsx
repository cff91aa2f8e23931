import { useEffect, useRef, useState } from "preact/hooks";
import type { Preview } from "../../src/views.js";
import { useAction } from "../lib/actions.js";
import { post, useHead } from "../lib/api.js";
import { sentence } from "../lib/format.js";
import { href } from "../lib/router.js";
import { Card, Empty, Loading } from "../ui/layout.js";
import { Text } from "../ui/values.js";

export type Edits = Record<string, string>;

const TYPING_PAUSE_MS = 300;
const REFRESH_MS = 5000;
const FILE_NAME = "params.json";
const CALLOUTS = { error: "callout bad", warning: "callout warn", note: "callout" };

interface Reviewed {
  edits: Edits;
  preview?: Preview;
  problem?: string;
}

/** It is renewed while it is on the screen, as the chain moves on and others may change the same values. */
function useReview(edits: Edits): Reviewed | undefined {
  const [reviewed, setReviewed] = useState<Reviewed>();
  useEffect(() => {
    if (Object.keys(edits).length === 0) return setReviewed(undefined);
    let isCurrent = true;
    async function review(): Promise<void> {
      const result = await post<Preview>("preview", { values: edits }).then(
        (preview) => ({ preview }),
        (error: Error) => ({ problem: error.message }),
      );
      if (!isCurrent) return;
      setReviewed({ edits, ...result });
      timer = setTimeout(review, REFRESH_MS);
    }
    let timer = setTimeout(review, TYPING_PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [edits]);
  return reviewed;
}

function download(text: string): void {
  const url = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href: url, download: FILE_NAME }).click();
  URL.revokeObjectURL(url);
}

const Diff = ({ changes, findings }: Preview) => (
  <>
    {changes.map(({ module, name, from, to, effect }) => (
      <div key={`${module}.${name}`} class="change">
        <code>{`${module}.${name}`}</code>
        <del>
          <Text of={from} />
        </del>
        <ins>
          <Text of={to} />
        </ins>
        <p>{sentence(effect)}</p>
      </div>
    ))}
    {changes.length === 0 && findings.length === 0 && (
      <p class="callout">These are the values that the chain has already.</p>
    )}
    {findings.map(({ severity, message }) => (
      <p key={message} class={CALLOUTS[severity]}>
        <strong>{sentence(severity)}:</strong> <Text of={message} />
      </p>
    ))}
  </>
);

export function ChangePreview({ edits, discard }: { edits: Edits; discard(): void }) {
  const isLocal = useHead()?.localnet !== undefined;
  const reviewed = useReview(edits);
  const latest = useRef(edits);
  latest.current = edits;
  const apply = useAction("The change was refused", async () => {
    const { hash } = await post<{ hash: string }>("apply", { values: edits });
    // Whatever was typed meanwhile is not lost.
    if (latest.current === edits) discard();
    return { title: "The change is on the chain", link: { text: "View the transaction", href: href(["txs", hash]) } };
  });
  const ready = reviewed?.edits === edits && reviewed.preview?.accepted ? reviewed.preview : undefined;

  if (Object.keys(edits).length === 0) {
    return (
      <Card title="Preview">
        <Empty title="Nothing is edited">
          Changes are tried on a copy of the chain's rules, and nothing is sent unasked.
        </Empty>
      </Card>
    );
  }
  return (
    <Card title="Preview">
      <div class="preview" aria-live="polite">
        {!reviewed && <Loading />}
        {reviewed?.preview && <Diff {...reviewed.preview} />}
        {reviewed?.problem && (
          <p class="callout bad">
            <Text of={reviewed.problem} />
          </p>
        )}
        {!isLocal && ready && (
          <p class="muted">
            Send the file with <code>satchel tx authz exec {FILE_NAME} --from KEY</code>
          </p>
        )}
      </div>
      <footer class="pager">
        <button type="button" onClick={discard}>
          Discard
        </button>
        <button
          type="button"
          class={isLocal ? "" : "primary"}
          disabled={!ready}
          onClick={() => ready && download(ready.file)}
        >
          Download
        </button>
        {isLocal && (
          <button type="button" class="primary" disabled={!ready} aria-busy={apply.isBusy} onClick={apply.run}>
            Apply
          </button>
        )}
      </footer>
    </Card>
  );
}
