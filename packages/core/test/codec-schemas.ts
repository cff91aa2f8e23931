import {
  create,
  createFileRegistry,
  createRegistry,
  type Message,
  type MessageInitShape,
  setExtension,
} from "@bufbuild/protobuf";
import type { GenMessage } from "@bufbuild/protobuf/codegenv2";
import {
  AnySchema,
  DurationSchema,
  type FieldDescriptorProtoSchema,
  FieldOptionsSchema,
  FileDescriptorProtoSchema,
  FieldDescriptorProto_Label as Label,
  MessageOptionsSchema,
  TimestampSchema,
  FieldDescriptorProto_Type as Type,
} from "@bufbuild/protobuf/wkt";
import fc from "fast-check";
import { CoinSchema } from "../src/gen/cosmos.base.v1beta1.js";
import { signer } from "../src/gen/cosmos.msg.v1.js";
import { customtype, nullable } from "../src/gen/gogoproto.js";

// Schemas with every kind of field, some of which no real message has.

type FieldInit = MessageInitShape<typeof FieldDescriptorProtoSchema>;

const notZero = (value: number) => !Object.is(value, -0);
const int32 = fc.integer();
const uint32 = fc.nat(2 ** 32 - 1);
const int64 = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const uint64 = fc.tuple(fc.bigInt(0n, 2n ** 64n - 1n), fc.bigInt(0n, 63n)).map(([bits, shift]) => bits >> shift);
const values = {
  string: fc.oneof(fc.string({ maxLength: 200, size: "max" }), fc.string({ unit: "grapheme" })),
  bytes: fc.uint8Array({ maxLength: 200, size: "max" }),
  bool: fc.boolean(),
  float: fc.float().filter(notZero),
  double: fc.double().filter(notZero),
  ...{ int32, sint32: int32, sfixed32: int32, uint32, fixed32: uint32 },
  ...{ int64, sint64: int64, sfixed64: int64, uint64, fixed64: uint64 },
};

export const scalars = fc.record(
  { ...values, numbers: fc.array(int64), color: fc.integer({ min: -1, max: 2 }) },
  { requiredKeys: [] },
);

function options(byValue: boolean, custom?: string) {
  const result = create(FieldOptionsSchema);
  if (byValue) setExtension(result, nullable, false);
  if (custom) setExtension(result, customtype, `cosmossdk.io/math.${custom}`);
  return result;
}

function message(name: string, fields: Record<string, FieldInit>) {
  const field = Object.entries(fields).map(([key, init], i) => {
    const jsonName = key.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
    return { name: key, jsonName, number: i + 1, label: Label.OPTIONAL, ...init } as FieldInit;
  });
  return { name, field };
}

const one = (typeName: string) => ({ type: Type.MESSAGE, typeName: `.${typeName}` });
const many = (typeName: string) => ({ ...one(typeName), label: Label.REPEATED });
const entry = (name: string, key: Type, value: FieldInit) => ({
  ...message(name, { key: { type: key }, value }),
  options: { mapEntry: true },
});
const signers = create(MessageOptionsSchema);
setExtension(signers, signer, ["owner", "children"]);

const imports = [CoinSchema, AnySchema, TimestampSchema, DurationSchema].map((schema) => schema.file);
const file = create(FileDescriptorProtoSchema, {
  name: "test.proto",
  package: "test",
  syntax: "proto3",
  dependency: imports.map(({ proto }) => proto.name),
  enumType: [{ name: "Color", value: ["COLOR_NONE", "COLOR_RED"].map((name, number) => ({ name, number })) }],
  messageType: [
    message("Scalars", {
      ...Object.fromEntries(
        Object.keys(values).map((name) => [name, { type: Type[name.toUpperCase() as keyof typeof Type] }]),
      ),
      numbers: { type: Type.INT64, label: Label.REPEATED },
      color: { type: Type.ENUM, typeName: ".test.Color" },
    }),
    {
      ...message("Holder", {
        coin: { ...one(CoinSchema.typeName), options: options(true) },
        time: { ...one(TimestampSchema.typeName), options: options(true) },
        rate: { type: Type.BYTES, options: options(true, "LegacyDec") },
        maybe_rate: { type: Type.STRING, options: options(false, "LegacyDec") },
        maybe_coin: one(CoinSchema.typeName),
        coins: many(CoinSchema.typeName),
        by_height: many("test.Holder.ByHeightEntry"),
        labels: many("test.Holder.LabelsEntry"),
        as_count: { type: Type.UINT64, oneofIndex: 0 },
        as_coin: { ...one(CoinSchema.typeName), oneofIndex: 0 },
      }),
      oneofDecl: [{ name: "choice" }],
      nestedType: [
        entry("ByHeightEntry", Type.UINT64, one(CoinSchema.typeName)),
        entry("LabelsEntry", Type.STRING, { type: Type.STRING }),
      ],
    },
    {
      ...message("Node", {
        next: one("test.Node"),
        any: one(AnySchema.typeName),
        owner: { type: Type.STRING },
        children: many("test.Node"),
      }),
      options: signers,
    },
  ],
});

export const registry = createRegistry(
  createFileRegistry(file, (name) => imports.find(({ proto }) => proto.name === name)),
  ...imports,
);

const loose = (name: string) => registry.getMessage(name) as GenMessage<Message & Record<string, unknown>>;
export const Scalars = loose("test.Scalars");
export const Holder = loose("test.Holder");
export const Node = loose("test.Node");
