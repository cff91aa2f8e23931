// Events are most of a block's reply, so they are written straight, without a plan.
import type { Event, EventAttribute } from "../gen/tendermint.abci.js";
import { putAscii, putVarint, varintSize, type Writer } from "./writer.js";

const TYPE = 0x0a;
const ATTRIBUTE = 0x12;
const KEY = 0x0a;
const VALUE = 0x12;
const INDEX = 0x18;

/** With its tag and length. Empty text is left out, and text that is not a string has no size. */
function textSize(text: unknown): number {
  if (typeof text !== "string") return Number.NaN;
  return text.length === 0 ? 0 : 1 + varintSize(text.length) + text.length;
}

const attributeSize = ({ key, value, index }: Partial<EventAttribute>): number =>
  textSize(key) + textSize(value) + (index ? 2 : 0);

/** Gives the position after it, or -1 if the text is not ASCII. */
function putText(buffer: Uint8Array, at: number, tag: number, text: string): number {
  if (text.length === 0 || at < 0) return at;
  buffer[at] = tag;
  const start = putVarint(buffer, at + 1, text.length);
  return putAscii(buffer, start, text) ? start + text.length : -1;
}

/** Writes a complete event whose text is all ASCII, as nearly all are. For any other it writes nothing, and says so. */
export function writePlainEvent(writer: Writer, { type, attributes }: Partial<Event>): boolean {
  if (!Array.isArray(attributes)) return false;
  let size = textSize(type);
  for (const attribute of attributes) {
    const inner = attributeSize(attribute);
    size += 1 + varintSize(inner) + inner;
  }
  if (Number.isNaN(size)) return false;

  const start = writer.claim(size);
  const { buffer } = writer;
  let at = putText(buffer, start, TYPE, type as string);
  for (const attribute of attributes) {
    if (at < 0) break;
    buffer[at] = ATTRIBUTE;
    at = putVarint(buffer, at + 1, attributeSize(attribute));
    at = putText(buffer, putText(buffer, at, KEY, attribute.key), VALUE, attribute.value);
    if (at < 0 || !attribute.index) continue;
    buffer[at++] = INDEX;
    buffer[at++] = 1;
  }
  if (at < 0) writer.giveBack(size);
  return at >= 0;
}
