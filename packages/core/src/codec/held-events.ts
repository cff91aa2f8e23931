// Events are most of a block's reply. As bytes they take a fraction of the memory, and the collector need not trace them.
import type { DescMessage, Message } from "@bufbuild/protobuf";
import type { ChainEvent } from "../context.js";
import type { Event } from "../gen/tendermint.abci.js";
import { decode } from "./decode.js";
import { encodedEvents } from "./encode.js";
import { DELIMITED, planOf } from "./plan.js";
import { type Writer, withWriter } from "./writer.js";

interface Held {
  readonly schema: DescMessage;
  /** Until the list is asked for, since whoever has it may change it. */
  bytes: Uint8Array | undefined;
  events: Event[] | undefined;
}

type Holder = { [encodedEvents]: Held };

const TYPE = 0x0a;
const ATTRIBUTE = 0x12;
const KEY = 0x0a;
const VALUE = 0x12;
const INDEX = 0x18;

function writeText(writer: Writer, tag: number, text: string): void {
  if (!text) return;
  writer.string(String(text));
  writer.varint(tag);
}

function writeEvents(writer: Writer, tag: number, events: readonly ChainEvent[]): void {
  for (let e = events.length - 1; e >= 0; e--) {
    const { type, attributes } = events[e] as ChainEvent;
    const eventEnd = writer.length;
    for (let a = attributes.length - 1; a >= 0; a--) {
      const { key, value } = attributes[a] as ChainEvent["attributes"][number];
      const end = writer.length;
      writer.varint(1);
      writer.varint(INDEX);
      writeText(writer, VALUE, value);
      writeText(writer, KEY, key);
      writer.varint(writer.length - end);
      writer.varint(ATTRIBUTE);
    }
    writeText(writer, TYPE, type);
    writer.varint(writer.length - eventEnd);
    writer.varint(tag);
  }
}

const ON_DEMAND: PropertyDescriptor & ThisType<Holder> = {
  enumerable: true,
  configurable: true,
  get(): Event[] {
    const held = this[encodedEvents];
    if (held.bytes) held.events = (decode(held.schema, held.bytes) as Message & { events: Event[] }).events;
    held.bytes = undefined;
    return held.events as Event[];
  },
  set(events: Event[]): void {
    Object.assign(this[encodedEvents], { bytes: undefined, events });
  },
};

/**
 * Completes an ABCI message with its `events`, all marked for indexing. They are encoded now, so `encode` only copies
 * them, and they become objects again if somebody reads them.
 */
export function withEvents<M extends Message & { events: Event[] }>(
  schema: DescMessage & { readonly typeName: M["$typeName"] },
  message: Omit<M, "events">,
  events: readonly ChainEvent[],
): M {
  const field = planOf(schema).byName.get("events");
  if (!field?.holdsEvents) throw new Error(`${schema.typeName} has no list of events`);
  const bytes = withWriter((writer) => writeEvents(writer, field.number * 8 + DELIMITED, events));
  Object.defineProperty(message, encodedEvents, { value: { schema, bytes, events: undefined } satisfies Held });
  return Object.defineProperty(message, "events", ON_DEMAND) as M;
}
