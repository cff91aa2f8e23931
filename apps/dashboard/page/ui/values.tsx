import type { Json } from "../../src/views.js";
import { useHead } from "../lib/api.js";
import { count, digits, pokt, sentence, shorten, signedPokt, visible } from "../lib/format.js";
import { href } from "../lib/router.js";

/** Text that somebody put on the chain. It never becomes markup or a link. */
export const Text = ({ of }: { of: string }) => <bdi class="text">{visible(of)}</bdi>;

export function Amount({ upokt, signed }: { upokt: string | undefined; signed?: boolean }) {
  if (upokt === undefined) return <span class="muted">—</span>;
  return (
    <span class="amount" title={`${digits(upokt)} upokt`}>
      {signed ? signedPokt(upokt) : pokt(upokt)} <small>POKT</small>
    </span>
  );
}

export function useName(address: string): string | undefined {
  const names = useHead()?.localnet?.names ?? {};
  return Object.hasOwn(names, address) ? names[address] : undefined;
}

export function Address({ of }: { of: string }) {
  const name = useName(of);
  return (
    <a href={href(["accounts", of])} title={of} class={name ? "name" : "mono"}>
      {name ?? shorten(visible(of))}
    </a>
  );
}

export const BlockLink = ({ height }: { height: number }) => <a href={href(["blocks", height])}>{digits(height)}</a>;

export const ServiceLink = ({ id }: { id: string }) => (
  <a class="chip" href={href(["services", id])}>
    {visible(id)}
  </a>
);

const TONES: Record<string, string> = {
  ...{ active: "good", settled: "good", succeeded: "good", proved: "proof", claimed: "claim", pending: "claim" },
  ...{ unstaking: "warn", warning: "warn", discarded: "warn" },
  ...{ expired: "bad", invalid: "bad", failed: "bad", jailed: "bad", error: "bad" },
};

export const Badge = ({ of, children }: { of: string; children?: string }) => (
  <span class={`badge ${TONES[of] ?? ""}`}>{children ?? sentence(of)}</span>
);

/** A text, or a list of several items, that is longer than this starts folded. */
const FOLD_LENGTH = 600;
const ADDRESS = /^pokt1[02-9ac-hj-np-z]{38,58}$/;

function Leaf({ value }: { value: string | number | boolean | null }) {
  if (value === null || value === "") return <span class="muted">none</span>;
  const text = String(value);
  if (ADDRESS.test(text)) return <Address of={text} />;
  if (text.length <= FOLD_LENGTH) return <Text of={text} />;
  return (
    <details class="more">
      <summary>{visible(text.slice(0, 24))}…</summary>
      <Text of={text} />
    </details>
  );
}

/** A decoded message or record, as nested names and values. */
export function Fields({ of }: { of: Json }) {
  if (typeof of !== "object" || of === null) return <Leaf value={of} />;
  const entries = Object.entries(of);
  if (entries.length === 0) return <Leaf value={null} />;
  if (Array.isArray(of)) {
    const list = (
      <ul class="items">
        {entries.map(([index, item]) => (
          <li key={index}>
            <Fields of={item} />
          </li>
        ))}
      </ul>
    );
    if (of.length === 1 || JSON.stringify(of).length <= FOLD_LENGTH) return list;
    return (
      <details class="more">
        <summary>{count(of.length, "item")}</summary>
        {list}
      </details>
    );
  }
  if (entries.length === 2 && typeof of.denom === "string" && /^\d+$/.test(String(of.amount))) {
    if (of.denom === "upokt") return <Amount upokt={String(of.amount)} />;
    return <Text of={`${digits(String(of.amount))} ${of.denom}`} />;
  }
  return <Pairs of={entries} />;
}

export const Pairs = ({ of }: { of: [string, Json][] }) => (
  <dl class="fields">
    {[...of.entries()].map(([index, [name, value]]) => (
      <div key={index}>
        <dt>{visible(name)}</dt>
        <dd>
          <Fields of={value} />
        </dd>
      </div>
    ))}
  </dl>
);
