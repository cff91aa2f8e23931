import { validateHeaderName, validateHeaderValue } from "node:http";
import { boolean, byteSize, duration, integer, scalar, section, text } from "@satchel-chain/user-files/schema";
import { z } from "zod";
import type { BackendOptions, RpcTypeName } from "../options.js";
import { parseAddress } from "../serve/listen.js";

export interface Endpoint {
  enabled?: boolean | undefined;
  addr?: string | undefined;
}

export interface SupplierSection {
  service_id: string;
  listen_url: string;
  service_config: BackendOptions;
  rpc_type_service_configs?: Partial<Record<RpcTypeName, BackendOptions | undefined>> | undefined;
  signing_key_names?: string[] | undefined;
  request_timeout_seconds?: number | undefined;
  max_body_size?: number | undefined;
}

export interface ConfigFile {
  default_signing_key_names?: string[] | undefined;
  default_request_timeout_seconds?: number | undefined;
  default_max_body_size?: number | undefined;
  smt_store_path?: string | undefined;
  disable_smt_persistence?: boolean | undefined;
  enable_over_servicing?: boolean | undefined;
  mining_workers?: bigint | undefined;
  metrics?: Endpoint | undefined;
  ping?: Endpoint | undefined;
  pocket_node: { query_node_rpc_url?: string | undefined; tx_node_rpc_url: string };
  suppliers: SupplierSection[];
}

/** pocketd's keys that change nothing here, each with the reason. */
export const IGNORED: Readonly<Record<string, string>> = {
  enable_eager_relay_request_validation: "every relay is checked before it is forwarded",
  served_relays_buffer_size: "a relay is stored before it is answered, so none waits in a buffer",
  mining_pipeline_buffer_size: "a relay is stored before it is answered, so none waits in a buffer",
  pprof: "profile with node --cpu-prof",
  query_node_grpc_url: "queries go to query_node_rpc_url",
  x_forwarded_host_lookup: "a relay's service is read from its session",
};

const MAX_TIMEOUT_MS = 3_600_000;
const MAX_BODY_BYTES = 256 << 20;

const ignored = z.unknown().optional();
const address = scalar("an address such as http://0.0.0.0:8545", (given) => (parseAddress(given) ? given : undefined));
const names = z.preprocess((given) => (typeof given === "object" ? given : [given]), z.array(text())).optional();
const timeout = duration({ unit: "s" })
  .refine((ms) => ms >= 0 && ms <= MAX_TIMEOUT_MS, "must be an hour at most")
  .optional();
const bodySize = byteSize()
  .refine((bytes) => bytes <= MAX_BODY_BYTES, "must be 256MB at most")
  .optional();

/** These can hold credentials, so a complaint never quotes them. */
const secret = z.union([z.string(), z.number(), z.boolean()], "expected text").transform(String);
const secretGroup = z.custom((given) => typeof given === "object" && !Array.isArray(given), "expected a group of keys");
const url = (schemes: RegExp, example: string) =>
  secret.refine((given) => schemes.test(given) && URL.canParse(given), `expected a URL such as ${example}`);
const nodeUrl = url(/^(?:tcp|https?):\/\/./i, "tcp://127.0.0.1:26657");

function isHeader(name: string, value: string): boolean {
  try {
    validateHeaderName(name);
    validateHeaderValue(name, value);
    return true;
  } catch {
    return false;
  }
}

const headers = z
  .record(
    z.string(),
    secret.nullable().transform((value) => value ?? ""),
  )
  .superRefine((given, ctx) => {
    for (const [name, value] of Object.entries(given)) {
      if (!isHeader(name, value))
        ctx.addIssue({
          code: "custom",
          path: [name],
          message: "is not a header that HTTP allows: use printable ASCII",
        });
    }
  });

const backend = section({
  backend_url: url(/^(?:http|ws)s?:\/\//i, "http://127.0.0.1:8545"),
  authentication: secretGroup.pipe(section({ username: secret.default(""), password: secret.default("") })).optional(),
  headers: secretGroup.pipe(headers).optional(),
  forward_pocket_headers: boolean().optional(),
}).transform(({ backend_url, authentication, headers, forward_pocket_headers }) => ({
  url: backend_url,
  authentication: authentication?.username || authentication?.password ? authentication : undefined,
  headers,
  forwardPocketHeaders: forward_pocket_headers,
}));

const optionalBackend = backend.optional();
const endpoint = section({ enabled: boolean().optional(), addr: text().optional() }).optional();

const supplier = section({
  service_id: text().refine((id) => id !== "", "is empty"),
  listen_url: address,
  service_config: backend,
  rpc_type_service_configs: section({
    json_rpc: optionalBackend,
    rest: optionalBackend,
    comet_bft: optionalBackend,
    websocket: optionalBackend,
    grpc: optionalBackend,
  }).optional(),
  signing_key_names: names,
  request_timeout_seconds: timeout,
  max_body_size: bodySize,
  x_forwarded_host_lookup: ignored,
});

export const configSchema: z.ZodType<ConfigFile, unknown> = section({
  default_signing_key_names: names,
  default_request_timeout_seconds: timeout,
  default_max_body_size: bodySize,
  smt_store_path: text().optional(),
  disable_smt_persistence: boolean().optional(),
  enable_over_servicing: boolean().optional(),
  mining_workers: integer({ min: 0, max: 256 }).optional(),
  metrics: endpoint,
  ping: endpoint,
  pocket_node: section({
    query_node_rpc_url: nodeUrl.optional(),
    query_node_grpc_url: ignored,
    tx_node_rpc_url: nodeUrl,
  }),
  suppliers: z.array(supplier).min(1, "needs at least one supplier"),
  enable_eager_relay_request_validation: ignored,
  served_relays_buffer_size: ignored,
  mining_pipeline_buffer_size: ignored,
  pprof: ignored,
});
