import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorProtoSchema, TimestampSchema } from "@bufbuild/protobuf/wkt";
import { fromHex, toHex, utf8ToBytes } from "@satchel-chain/crypto";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Holder, Node, registry, Scalars, scalars } from "../../test/codec-schemas.js";
import { CoinSchema, DecCoinSchema } from "../gen/cosmos.base.v1beta1.js";
import { TxBodySchema, TxSchema } from "../gen/cosmos.tx.v1beta1.js";
import { decode, encode, keepEncoded, make, pack, signersOf, typeUrl, unpack, unpackAny } from "./index.js";

const seed = 1;
const coinWith = (amount: string) => Uint8Array.of(0x12, amount.length, ...utf8ToBytes(amount));
const nested = (depth: number): Record<string, unknown> => (depth === 0 ? {} : { next: nested(depth - 1) });

describe("make", () => {
  it("fills what Go holds by value, as decode does", () => {
    expect(make(Holder)).toMatchObject({
      coin: { $typeName: CoinSchema.typeName, denom: "", amount: "0" },
      time: { seconds: -62135596800n, nanos: 0 },
      rate: utf8ToBytes("0"),
      maybeRate: "",
      maybeCoin: undefined,
      choice: { case: undefined },
    });
    expect(decode(Holder, new Uint8Array())).toStrictEqual(make(Holder, {}));
  });

  it("builds messages in lists, maps and oneofs", () => {
    const zero = make(CoinSchema);
    const init = { coins: [{}], byHeight: { 5: { amount: "" } }, choice: { case: "asCoin", value: {} } };
    expect(make(Holder, init)).toMatchObject({ coins: [zero], byHeight: { 5: zero }, choice: { value: zero } });
  });

  it("shares nothing mutable between zero values", () => {
    expect(make(Holder).coin).not.toBe(make(Holder).coin);
    expect(make(Holder).coins).not.toBe(make(Holder).coins);
  });
});

describe("encode", () => {
  const ALWAYS = "0a03120130" + "120b088092b8c398feffffff01" + "1a0130";

  it.each([
    ["non-nullable fields", {}, ""],
    ["an empty nullable message", { maybeCoin: {} }, "2a03120130"],
    ["a zero in a oneof", { choice: { case: "asCount", value: 0n } }, "4800"],
    [
      "number keys by value",
      { byHeight: { 10000000000: {}, 0: {} } },
      "3a0708001203120130" + "3a0b0880c8afa0251203120130",
    ],
    [
      "string keys by their bytes",
      { labels: { "😀": "", "\uffff": "", 9: "", 10: "" } },
      "42060a0231301200" + "42050a01391200" + "42070a03efbfbf1200" + "42080a04f09f98801200",
    ],
  ])("writes %s", (_, init, hex) => {
    expect(toHex(encode(Holder, init))).toBe(ALWAYS + hex);
  });

  it("copies a kept message's bytes wherever it stands, and encodes a copy of it afresh", () => {
    const coin = make(CoinSchema, { denom: "upokt", amount: "5" });
    const holding = () => toHex(encode(Holder, { coin, coins: [coin, { ...coin, amount: "6" }] }));
    const before = holding();
    keepEncoded(CoinSchema, coin);
    expect(holding()).toBe(before);
    Object.defineProperty(coin, "denom", { get: () => expect.unreachable() });
    expect(decode(CoinSchema, encode(CoinSchema, coin)).denom).toBe("upokt");
  });

  it("agrees with protobuf-es where Go does", () => {
    fc.assert(
      fc.property(scalars, (init) => {
        const bytes = encode(Scalars, init);
        expect(bytes).toEqual(toBinary(Scalars, create(Scalars, init)));
        expect(decode(Scalars, bytes)).toEqual(fromBinary(Scalars, bytes));
      }),
      { seed, numRuns: 300 },
    );
  });

  it.each([0, 200, 70_000, 5_000_000])("returns %i characters in a buffer of their own", (length) => {
    for (const memo of ["a".repeat(length), `${"a".repeat(length)}é`]) {
      const bytes = encode(TxBodySchema, { memo, timeoutHeight: 7n });
      expect(bytes.buffer.byteLength).toBe(bytes.length);
      expect(fromBinary(TxBodySchema, bytes)).toMatchObject({ memo, timeoutHeight: 7n });
    }
  });

  it("leaves proto2 to protobuf-es", () => {
    const { proto } = CoinSchema.file;
    const bytes = encode(FileDescriptorProtoSchema, proto);
    expect(bytes).toEqual(toBinary(FileDescriptorProtoSchema, proto));
    expect(encode(FileDescriptorProtoSchema, decode(FileDescriptorProtoSchema, bytes))).toEqual(bytes);
  });

  it.each([
    [Scalars, { uint64: -1n }, "test.Scalars.uint64: -1 is not a valid uint64"],
    [Scalars, { int64: 1n << 63n }, "is not a valid int64"],
    [Scalars, { int32: 1.5 }, "1.5 is not a valid int32"],
    [Scalars, { string: 5 }, "expected a string"],
    [Holder, { coin: { amount: "1.5" } }, 'Coin.amount in test.Holder: "1.5" is not an integer'],
    [Holder, { time: { seconds: 1n << 40n } }, "test.Holder.time: the time is outside"],
    [Node, nested(101), "nested more than 100 deep"],
  ])("refuses a bad value (%#)", (schema, init, message) => {
    expect(() => encode(schema, init)).toThrow(message);
    expect(toHex(encode(CoinSchema, {}))).toBe("120130");
  });
});

describe("decode", () => {
  it.each([
    ["", "0"],
    ["-0", "0"],
    ["+7", "7"],
    ["010", "8"],
    ["0xfF", "255"],
    ["-0b11", "-3"],
    ["1_000", "1000"],
    [String(2n ** 256n - 1n), String(2n ** 256n - 1n)],
  ])("reads the Int %j as Go does", (text, amount) => {
    expect(decode(CoinSchema, coinWith(text)).amount).toBe(amount);
  });

  it.each(["1.5", " 1", "1\n", "09", "1__0", "1e3", "-", String(2n ** 256n)])("refuses the Int %j", (text) => {
    expect(() => decode(CoinSchema, coinWith(text))).toThrow("cosmos.base.v1beta1.Coin.amount");
  });

  it("bounds a LegacyDec's whole part at 256 bits", () => {
    const limit = 2n ** 256n * 10n ** 18n;
    expect(decode(DecCoinSchema, coinWith(String(limit - 1n))).amount).toBe(String(limit - 1n));
    expect(() => decode(DecCoinSchema, coinWith(String(-limit)))).toThrow("does not fit");
  });

  it.each([
    ["0801", "Holder.coin: expected wire type 2, got 0"],
    ["0a05", "Holder.coin: the bytes end"],
    ["0a020a0161", "Coin.denom in test.Holder: the bytes end"],
    ["0affffffff0f", "the bytes end"],
    ["0a8080808010", "the bytes end"],
    ["00", "field number is out of range"],
    ["48ffffffffffffffffffff01", "longer than 10 bytes"],
    ["7c", "wire type 4"],
    ["7b0801", "the bytes end"],
    ["1206108094ebdc03", "1000000000 nanoseconds"],
  ])("refuses %s", (hex, message) => {
    expect(() => decode(Holder, fromHex(hex))).toThrow(message);
  });

  it("merges a repeated sub-message, but replaces a time", () => {
    const holder = decode(Holder, fromHex("0a030a0161" + "0a03120137" + "12020805" + "12021006"));
    expect(holder).toMatchObject({ coin: { denom: "a", amount: "7" }, time: { seconds: 0n, nanos: 6 } });
  });

  it("reads a list packed or not", () => {
    expect(decode(Scalars, fromHex("800101" + "8201020203")).numbers).toEqual([1n, 2n, 3n]);
  });

  it("keeps a map key named __proto__ as data", () => {
    const labels = JSON.parse('{"__proto__":"x"}');
    expect(Object.entries(decode(Holder, encode(Holder, { labels })).labels as object)).toEqual([["__proto__", "x"]]);
  });

  it("copies bytes out of a Buffer", () => {
    const input = Buffer.from(encode(TxSchema, { signatures: [Uint8Array.of(1), new Uint8Array(99).fill(2)] }));
    const { signatures } = decode(TxSchema, input);
    input.fill(0);
    expect(signatures).toStrictEqual([Uint8Array.of(1), new Uint8Array(99).fill(2)]);
  });

  it("stops at 100 levels, inside Any values too", () => {
    expect(decode(Node, encode(Node, nested(100)))).toMatchObject(nested(100));
    expect(() => decode(Node, toBinary(Node, create(Node, nested(101))))).toThrow("nested more than 100");
    let any = pack(Node, {});
    for (let i = 0; i < 60; i++) any = pack(Node, { any });
    expect(() => decode(Node, any.value, { unknown: "reject", registry })).toThrow("nested more than 100");
  });

  it.each([
    ["7801", "ignore", true],
    ["7b08017c", "ignore", true],
    ["7801", "reject-critical", false],
    ["804001", "reject-critical", true],
    ["80800101", "reject-critical", false],
    ["804001", "reject", false],
  ] as const)("given the unknown field %s and %s, accepts: %s", (hex, unknown, accepts) => {
    const inAny = encode(Node, { any: { typeUrl: typeUrl(CoinSchema), value: fromHex(hex) } });
    for (const read of [
      () => decode(CoinSchema, fromHex(hex), { unknown }),
      () => decode(Node, inAny, { unknown, registry }),
    ]) {
      if (accepts) expect(read).not.toThrow();
      else expect(read).toThrow(/unknown field \d+ of cosmos.base.v1beta1.Coin/);
    }
  });

  it.each([
    ["a bad number", coinWith("1."), true],
    ["an unknown field", fromHex("7801"), false],
    ["a bad number and then an unknown field", Uint8Array.of(...coinWith("1."), 0x78, 1), false],
  ])("given an Any with %s that a later value replaces, as Go does", (_, value, accepts) => {
    const holding = (value: Uint8Array) => encode(Node, { any: { typeUrl: typeUrl(CoinSchema), value } });
    const [bad, good] = [holding(value), holding(coinWith("1"))];
    const inAny = (value: Uint8Array) => encode(Node, { any: { typeUrl: typeUrl(Node), value } });
    const isRead = (...parts: Uint8Array[]) => {
      try {
        return Boolean(decode(Node, Buffer.concat(parts), { unknown: "reject", registry, repacks: true }));
      } catch {
        return false;
      }
    };
    expect([isRead(bad, good), isRead(inAny(bad), inAny(good))]).toEqual([accepts, accepts]);
    expect([isRead(bad), isRead(good, bad), isRead(inAny(bad))]).toEqual([false, false, false]);
  });

  it.each(["", "/no.Such", "test.Node", "example.com/test.Node"])("refuses the type URL %j when strict", (url) => {
    const bytes = encode(Node, { any: { typeUrl: url } });
    expect(() => decode(Node, bytes, { unknown: "reject-critical", registry })).toThrow("unknown type URL");
    expect(() => decode(Node, bytes, { registry })).not.toThrow();
  });

  it("gives a stable message or a named error for damaged bytes", () => {
    const holder = { coins: [{ denom: "é", amount: "12" }], byHeight: { 3: {} }, labels: { a: "b" }, maybeRate: "5" };
    const samples = fc.oneof(
      scalars.map((init) => [Scalars, encode(Scalars, init)] as const),
      fc.constant([Holder, encode(Holder, holder)] as const),
      fc.tuple(fc.constantFrom(Holder, Node, Scalars), fc.uint8Array({ minLength: 1 })),
    );
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const outcomes = new Set<string>();
    fc.assert(
      fc.property(samples, edits, ([schema, original], changes) => {
        const bytes = original.slice();
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        let message: ReturnType<typeof make<typeof schema>>;
        try {
          message = decode(schema, bytes);
        } catch (error) {
          outcomes.add("refused");
          expect((error as Error).message).toMatch(/^cannot decode .*test\.\w+/);
          expect((error as Error).message).not.toMatch(/undefined|is not a function|bounds/);
          return;
        }
        outcomes.add("read");
        const canonical = encode(schema, message);
        expect(encode(schema, decode(schema, canonical, { unknown: "reject" }))).toEqual(canonical);
      }),
      { seed, numRuns: 3000 },
    );
    expect(outcomes.size).toBe(2);
  });
});

it("packs and unpacks", () => {
  const coin = make(CoinSchema, { denom: "upokt", amount: "3" });
  const any = pack(CoinSchema, coin);
  expect(any.typeUrl).toBe("/cosmos.base.v1beta1.Coin");
  expect(unpack(any, CoinSchema)).toEqual(coin);
  expect(unpack(any, DecCoinSchema)).toBeUndefined();
  expect(unpack(undefined, CoinSchema)).toBeUndefined();
  expect(unpackAny(any, registry)).toEqual({ schema: CoinSchema, message: coin });
  expect(() => unpackAny(pack(TimestampSchema, {}), { getMessage: () => undefined })).toThrow("unknown type URL");
});

it("finds signers, nested ones too", () => {
  expect(signersOf(Node, { owner: "a", children: [{ owner: "b", children: [{ owner: "c" }] }, {}] })).toEqual([
    "a",
    "b",
    "c",
    "",
  ]);
  expect(() => signersOf(CoinSchema, {})).toThrow("has no cosmos.msg.v1.signer option");
});

it("a varint of more than 64 bits is cut short, unless unknown fields are looked for", () => {
  const bytes = Uint8Array.of(8, 0x85, ...new Array(8).fill(0x80), 0x20);
  expect(decode(TimestampSchema, bytes).seconds).toBe(5n);
  expect(() => decode(TimestampSchema, bytes, { unknown: "reject-critical" })).toThrow("more than 64 bits");
});
