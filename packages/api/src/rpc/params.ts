import { bytesToUtf8, fromBase64, fromHex, utf8ToBytes } from "@satchel-chain/crypto";

interface ParamTypes {
  int64: bigint;
  int: number;
  bool: boolean;
  string: string;
  /** Base64 in JSON-RPC. */
  bytes: Uint8Array;
  /** Hex in JSON-RPC. */
  hex: Uint8Array;
  /** 32 bytes in hex or base64. */
  hash: Uint8Array;
  /** Any JSON, unchecked. */
  json: unknown;
}

export type ParamKind = keyof ParamTypes;

export interface RpcMethod {
  /** By name, in the order that positional parameters take. */
  params: Record<string, ParamKind>;
  /** Gives JSON, in which a bigint is written as a string. What it throws becomes the error's `data`. */
  call(args: Record<string, unknown>): unknown;
}

/** A method whose arguments are typed by its parameters. Any of them may be missing. */
export function rpcMethod<Params extends Record<string, ParamKind>>(
  params: Params,
  call: (args: { [Name in keyof Params]?: ParamTypes[Params[Name]] }) => unknown,
): RpcMethod {
  return { params, call: call as RpcMethod["call"] };
}

const HEX_PREFIX = /^0x/i;

function text(value: unknown): string {
  if (typeof value !== "string") throw new Error("expected a string");
  return value;
}

function int64(value: unknown): bigint {
  const digits = Number.isSafeInteger(value) ? `${value}` : value;
  if (typeof digits === "string" && /^-?\d{1,19}$/.test(digits)) {
    const integer = BigInt(digits);
    if (BigInt.asIntN(64, integer) === integer) return integer;
  }
  throw new Error("expected a whole number of 64 bits");
}

const hex = (value: unknown): Uint8Array => fromHex(text(value).replace(HEX_PREFIX, ""));

const READERS: { [Kind in ParamKind]: (value: unknown) => ParamTypes[Kind] } = {
  int64,
  int: (value) => Number(int64(value)),
  bool(value) {
    if (typeof value !== "boolean") throw new Error("expected true or false");
    return value;
  },
  string: text,
  bytes: (value) => fromBase64(text(value)),
  hex,
  hash: (value) =>
    /^(0x|[\da-f]{64}$)/i.test(text(value)) && !text(value).endsWith("=") ? hex(value) : fromBase64(text(value)),
  json: (value) => value,
};

/** In a URI, bytes and strings are `0x` and hex, or text in double quotes. Quotes that Go requires are optional here. */
function fromUri(kind: ParamKind, raw: string, parse: (json: string) => unknown): unknown {
  const quoted = raw.startsWith('"');
  switch (kind) {
    case "bytes":
    case "hex":
      if (quoted) return utf8ToBytes(text(parse(raw)));
      if (!HEX_PREFIX.test(raw)) throw new Error('expected 0x and hex digits, or "text" in quotes');
      return hex(raw);
    case "bool":
    case "json":
      return READERS[kind](parse(raw));
    case "string":
      if (HEX_PREFIX.test(raw)) return bytesToUtf8(hex(raw));
  }
  return READERS[kind](quoted ? parse(raw) : raw);
}

/** A method's arguments from a URI's query, or from JSON-RPC's object or list. Unknown names are ignored, as in CometBFT. */
export function readParams(
  { params }: RpcMethod,
  given: unknown,
  parse: (json: string) => unknown,
): Record<string, unknown> {
  const declared = Object.entries(params);
  if (given !== undefined && typeof given !== "object") throw new Error("params must be an object or a list");
  if (Array.isArray(given) && given.length > declared.length) {
    throw new Error(`expected at most ${declared.length} parameters, got ${given.length}`);
  }
  const args: Record<string, unknown> = {};
  declared.forEach(([name, kind], position) => {
    try {
      if (given instanceof URLSearchParams) {
        const raw = given.get(name);
        if (raw) args[name] = fromUri(kind, raw, parse);
      } else {
        const value = Array.isArray(given) ? given[position] : (given as Record<string, unknown> | null)?.[name];
        if (value !== undefined && value !== null) args[name] = READERS[kind](value);
      }
    } catch (cause) {
      throw new Error(`${name}: ${(cause as Error).message}`, { cause });
    }
  });
  return args;
}
