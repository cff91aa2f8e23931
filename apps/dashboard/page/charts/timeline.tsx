import type { SessionView, Span, Timeline } from "../../src/views.js";
import { count, digits } from "../lib/format.js";

const PHASES = [
  ["blocks", "relays", "Relays"],
  ["claimWindow", "claim", "Claims"],
  ["proofWindow", "proof", "Proofs"],
] as const;

export function phaseOf({ blocks, claimWindow, proofWindow, settlement }: SessionView, height: number): string {
  const within = (what: string, at: number) => `${what} in ${count(at - height, "block")}`;
  if (height < blocks[0]) return within("Starts", blocks[0]);
  if (height <= blocks[1]) return "Serving relays";
  if (height >= settlement) return "Settled";
  if (height < claimWindow[0]) return within("Claims", claimWindow[0]);
  if (height <= claimWindow[1]) return "Taking claims";
  return height < proofWindow[0] ? within("Proofs", proofWindow[0]) : "Taking proofs";
}

const spanText = ([first, last]: Span): string => `blocks ${digits(first)} to ${digits(last)}`;

/** The two windows may share a block. It is drawn as the proof window's. */
const claimsAlone = ({ claimWindow: [open, close], proofWindow }: SessionView): Span => [
  open,
  Math.max(open, Math.min(close, proofWindow[0] - 1)),
];

export const TimelineLegend = () => (
  <ul class="legend">
    {[...PHASES, ["", "settle", "Settlement"]].map(([, tone, label]) => (
      <li key={tone} class={tone}>
        {label}
      </li>
    ))}
  </ul>
);

/** A row for each session. A block is a cell of the axis, and the latest one has just ended. */
export function TimelineChart({ timeline: { height, sessions } }: { timeline: Timeline }) {
  const first = sessions[0]?.blocks[0] ?? 1;
  const length = Math.max(...sessions.map(({ settlement }) => settlement)) + 1 - first;
  const at = (block: number): string => `${((block - first) / length) * 100}%`;
  const place = ([from, to]: Span) => ({ left: at(from), width: at(first + to + 1 - from) });

  return (
    <div class="timeline">
      <div class="now" aria-hidden="true">
        <i style={{ left: at(height + 1) }}>
          <b>{digits(height)}</b>
        </i>
      </div>
      <ol>
        {sessions.map((session) => (
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the focus, by a key or a touch, shows its block numbers
          <li key={session.blocks[0]} tabIndex={0} class={session.blocks[0] > height ? "ahead" : undefined}>
            <div>
              <strong>Session {digits(session.number)}</strong>
              <small>{phaseOf(session, height)}</small>
            </div>
            <div class="track">
              {PHASES.map(([key, tone, label]) => {
                const words = `${label}: ${spanText(session[key])}`;
                return (
                  <span
                    key={key}
                    class={`phase ${tone}`}
                    style={place(key === "claimWindow" ? claimsAlone(session) : session[key])}
                    title={words}
                    role="img"
                    aria-label={words}
                  >
                    <span>{session[key].map(digits).join("–")}</span>
                  </span>
                );
              })}
              <span
                class="settlement settle"
                style={{ left: at(session.settlement + 1) }}
                title={`Settlement: block ${digits(session.settlement)}`}
                role="img"
                aria-label={`Settlement: block ${digits(session.settlement)}`}
              />
            </div>
            <small class="spans">
              {PHASES.map(([key, , label]) => `${label}\u00a0${session[key].map(digits).join("–")} · `).join("")}
              Settlement&nbsp;{digits(session.settlement)}
            </small>
          </li>
        ))}
      </ol>
    </div>
  );
}
