import type { DescMessage, Message, MessageInitShape } from "@bufbuild/protobuf";
import type { GenMessage } from "@bufbuild/protobuf/codegenv2";
import { BoundedCache, equalBytes } from "@satchel-chain/crypto";
import { decode, encode } from "../codec/index.js";
import type { Context } from "../context.js";
import type { ValueCodec } from "./values.js";

/** A message in which any field may be left out, or any other value as it is. */
export type Init<V> = [V] extends [Message] ? MessageInitShape<GenMessage<V>> : V;

/** A generated schema, or a codec from `values`. */
export type ValueType<V> = ValueCodec<V> | GenMessage<V & Message>;

export interface StoredValue<V> {
  encode(value: Init<V>): Uint8Array;
  decode(ctx: Context, key: string, bytes: Uint8Array): V;
  /** Told of each write, so that reading the value back need not decode it. */
  noteWritten?(ctx: Context, key: string, bytes: Uint8Array, value: Init<V>): void;
  noteDeleted?(ctx: Context, key: string): void;
}

interface Decoded {
  readonly bytes: Uint8Array;
  readonly value: unknown;
}

/** For each collection. A decoded message takes a few times the room of its bytes. */
const CACHED_BYTES = 6 << 20;
const ENTRY_OVERHEAD = 100;

/** Decoded values are shared between readers, so a careless change must fail and not go unnoticed. */
function freeze<T>(value: T): T {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) for (const item of value) freeze(item);
  else for (const field in value) freeze(value[field]);
  return Object.freeze(value);
}

function remembering<V>(codec: ValueCodec<V>): StoredValue<V> {
  const cache = new BoundedCache<string, Decoded>(CACHED_BYTES, ({ bytes }) => bytes.length + ENTRY_OVERHEAD);
  // Reads mostly go back and forth between two values.
  let last: Decoded | undefined;
  let other: Decoded | undefined;

  function decoded(key: string, bytes: Uint8Array): Decoded {
    const known = cache.get(key);
    if (known?.bytes === bytes) return known;
    const isSame = known !== undefined && equalBytes(known.bytes, bytes);
    return cache.set(key, { bytes, value: isSame ? known.value : freeze(codec.decode(bytes)) });
  }

  return {
    encode: (value) => codec.encode(value as V),
    decode(ctx, key, bytes) {
      if (!ctx.chain.caching) return freeze(codec.decode(bytes));
      if (last?.bytes !== bytes) {
        const next = other?.bytes === bytes ? other : decoded(key, bytes);
        other = last;
        last = next;
      }
      return last.value as V;
    },
    noteWritten(ctx, key, bytes, written) {
      const value = ctx.chain.caching ? codec.asDecoded?.(written as V) : undefined;
      if (value === undefined) return;
      other = last;
      last = { bytes, value: freeze(value) };
      // Other writes are soon dropped, and the value that they replace is then read again.
      if (ctx.mode === "finalize") cache.set(key, last);
    },
    noteDeleted(ctx, key) {
      if (ctx.mode === "finalize") cache.delete(key);
    },
  };
}

function messageCodec<V>(schema: DescMessage): ValueCodec<V> {
  return { encode: (value) => encode(schema, value as Message), decode: (bytes) => decode(schema, bytes) as V };
}

export function storedValue<V>(type: ValueType<V>): StoredValue<V> {
  if ("typeName" in type) return remembering(messageCodec(type));
  if (type.isCached) return remembering(type);
  return { encode: (value) => type.encode(value as V), decode: (_ctx, _key, bytes) => type.decode(bytes) };
}
