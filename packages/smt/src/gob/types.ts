// Go's gob: a stream of length-prefixed messages, first the sender's type definitions, then a value.

/** Ids that gob fixes. */
export const TypeId = {
  bool: 1,
  int: 2,
  uint: 3,
  float: 4,
  bytes: 5,
  string: 6,
  complex: 7,
  interface: 8,
  definition: 16,
  firstUser: 64,
} as const;

/** What the receiver wants. Fields are matched by their Go names, and stored with the first letter in lower case. */
export type Shape = "bytes" | "string" | "int" | "typeId" | { list: Shape } | StructShape;
export interface StructShape {
  fields: Readonly<Record<string, Shape>>;
}

/** What the sender says a type is. An honest one sets exactly one of these. */
export interface Definition {
  arrayT?: { elem: number; len: number };
  sliceT?: { elem: number };
  structT?: { field: { name: string; id: number }[] };
  mapT?: { key: number; elem: number };
  gobEncoderT?: object;
  binaryMarshalerT?: object;
  textMarshalerT?: object;
}

const named = (fields: Record<string, Shape> = {}): StructShape => ({
  fields: { CommonType: { fields: { Name: "string", Id: "typeId" } }, ...fields },
});

/** Definitions are gob values themselves. */
export const DEFINITION_SHAPE: StructShape = {
  fields: {
    ArrayT: named({ Elem: "typeId", Len: "int" }),
    SliceT: named({ Elem: "typeId" }),
    StructT: named({ Field: { list: { fields: { Name: "string", Id: "typeId" } } } }),
    MapT: named({ Key: "typeId", Elem: "typeId" }),
    GobEncoderT: named(),
    BinaryMarshalerT: named(),
    TextMarshalerT: named(),
  },
};

const struct = (fields: Record<string, number>): Definition => ({
  structT: { field: Object.entries(fields).map(([name, id]) => ({ name, id })) },
});

/** The types that definitions are made of, which every receiver knows. */
export const BUILT_IN: ReadonlyMap<number, Definition> = new Map([
  [
    TypeId.definition,
    struct({
      ArrayT: 17,
      SliceT: 19,
      StructT: 20,
      MapT: 23,
      GobEncoderT: 24,
      BinaryMarshalerT: 24,
      TextMarshalerT: 24,
    }),
  ],
  [17, struct({ CommonType: 18, Elem: TypeId.int, Len: TypeId.int })],
  [18, struct({ Name: TypeId.string, Id: TypeId.int })],
  [19, struct({ CommonType: 18, Elem: TypeId.int })],
  [20, struct({ CommonType: 18, Field: 22 })],
  [21, struct({ Name: TypeId.string, Id: TypeId.int })],
  [22, { sliceT: { elem: 21 } }],
  [23, struct({ CommonType: 18, Key: TypeId.int, Elem: TypeId.int })],
  [24, struct({ CommonType: 18 })],
]);

/** Whether the sender's type writes its own bytes. */
export const isOpaque = (type: Definition): boolean =>
  Boolean(type.gobEncoderT ?? type.binaryMarshalerT ?? type.textMarshalerT);

export const propertyName = (goName: string): string => goName.charAt(0).toLowerCase() + goName.slice(1);
