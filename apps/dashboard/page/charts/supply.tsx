import { useState } from "preact/hooks";
import type { SupplyPoint } from "../../src/views.js";
import { digits, pokt, signedPokt } from "../lib/format.js";
import { Empty } from "../ui/layout.js";
import { Amount } from "../ui/values.js";

const KEY_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };

/** The axis is the change since the first point: settlement moves the supply by far too little to see otherwise. */
export function SupplyChart({ points }: { points: SupplyPoint[] }) {
  const [chosen, choose] = useState<number>();
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last || first === last) {
    return <Empty title="No history yet">The chart starts once the node has the state of two blocks.</Empty>;
  }
  const changeAt = ({ amount }: SupplyPoint): bigint => BigInt(amount) - BigInt(first.amount);
  const low = points.map(changeAt).reduce((a, b) => (a < b ? a : b));
  const high = points.map(changeAt).reduce((a, b) => (a > b ? a : b));
  const x = ({ height }: SupplyPoint): number => ((height - first.height) / (last.height - first.height)) * 100;
  const y = (point: SupplyPoint): number =>
    high === low ? 50 : (Number(high - changeAt(point)) / Number(high - low)) * 100;
  const line = `M0 ${y(first)}${points.map((point) => `H${x(point)}V${y(point)}`).join("")}`;
  const index = Math.min(chosen ?? Infinity, points.length - 1);
  const shown = points[index] ?? last;

  function pointAt({ clientX, currentTarget }: PointerEvent): void {
    const { left, width } = (currentTarget as Element).getBoundingClientRect();
    choose(
      Math.max(
        0,
        points.findLastIndex((point) => x(point) <= ((clientX - left) / width) * 100 + 0.5),
      ),
    );
  }
  function step(event: KeyboardEvent): void {
    const by = KEY_STEPS[event.key];
    if (by === undefined) return;
    event.preventDefault();
    choose(Math.max(0, index + by));
  }

  return (
    <div class="supply">
      <p class="figure">
        <Amount upokt={shown.amount} />
      </p>
      <p class="muted">
        {signedPokt(changeAt(shown))} POKT from block {digits(first.height)} to {digits(shown.height)}
      </p>
      <div
        class="plot"
        role="slider"
        tabIndex={0}
        aria-label="Supply by block"
        aria-valuemin={first.height}
        aria-valuemax={last.height}
        aria-valuenow={shown.height}
        aria-valuetext={`${pokt(shown.amount)} POKT at block ${shown.height}`}
        onPointerDown={pointAt}
        onPointerMove={pointAt}
        onPointerLeave={({ pointerType }) => pointerType === "mouse" && choose(undefined)}
        onBlur={() => choose(undefined)}
        onKeyDown={step}
      >
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
          <path class="grid" d="M0 0H100M0 50H100M0 100H100" />
          <path class="area" d={`${line}V100H0Z`} />
          <path class="line" d={line} />
        </svg>
        {high !== low && <small>{signedPokt(high)}</small>}
        <i style={{ left: `${x(shown)}%`, top: `${y(shown)}%` }} />
      </div>
      <p class="axis">
        <span>Block {digits(first.height)}</span>
        <span>{digits(last.height)}</span>
      </p>
    </div>
  );
}
