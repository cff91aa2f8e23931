// Version 1 of the cards that describe services and gateways. Unknown keys are allowed at every level.
import { z } from "zod";

export type CardKind = "service" | "gateway";

/** The format counts characters, where `length` would count UTF-16 units. */
const text = (max = Infinity) => z.string().refine((value) => [...value].length <= max, `may have ${max} characters`);
const list = (item: z.ZodType, max: number) => z.array(item).max(max);
const set = (item: z.ZodType, max: number) =>
  list(item, max).refine((items) => new Set(items).size === items.length, "has an item twice");
const object = (required: z.ZodRawShape, optional: z.ZodRawShape) => z.looseObject(optional).partial().extend(required);

const rpcType = z.enum(["GRPC", "WEBSOCKET", "JSON_RPC", "REST", "COMET_BFT"]);
const gigabytes = z.int().min(0);
const url = text(2048);

const transports = (more: z.ZodRawShape) => {
  const required = z.custom(() => false, 'is not a field of a card, since nothing enforces it; use "intent"');
  return list(object({ type: rpcType }, { required, notes: text(512), ...more }), 8);
};

const card = (kind: CardKind, fields: z.ZodRawShape): z.ZodType =>
  object(
    { schema: z.literal(`pocket-${kind}-card/v1`) },
    {
      description: text(2048),
      access: text(),
      trust: list(object({ standard: text(128) }, { registry: text(512) }), 8),
      docs: url,
      updated: text(),
      ...fields,
    },
  );

const healthCheck = object(
  { rpc_type: rpcType, request: z.looseObject({}) },
  { expect: object({}, { json_path: text(256), matches: text(256) }) },
);

const serving = object(
  {},
  {
    backend: text(1024),
    implementations: list(text(128), 16),
    sync: text(),
    min_disk_gb: gigabytes,
    min_ram_gb: gigabytes,
    healthcheck: list(healthCheck, 8),
    notes: text(2048),
  },
);

export const CARDS: Readonly<Record<CardKind, z.ZodType>> = {
  service: card("service", {
    rpc_types: transports({ intent: text(), backend_hint: text(256) }),
    apis: set(text(128), 32),
    specs: list(
      object({ url }, { kind: text(), sha256: z.string().regex(/^[\da-f]{64}$/, "expected 64 hex digits") }),
      8,
    ),
    results: text(),
    serving,
  }),
  gateway: card("gateway", {
    rpc_types: transports({}),
    services: set(text(42), 256),
    endpoints: list(object({ url }, { rpc_type: rpcType, region: text(64) }), 16),
    payment: list(object({ protocol: text(128) }, { network: text(128), payee: text(256) }), 8),
  }),
};
