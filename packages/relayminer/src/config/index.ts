import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { type Document, nearest, readDocument } from "@satchel-chain/user-files";
import type {
  BackendOptions,
  FeeOptions,
  Limits,
  RpcTypeName,
  ServiceOptions,
  SharedStoreOptions,
} from "../options.js";
import { parseAddress } from "../serve/listen.js";
import { type ConfigFile, configSchema, IGNORED } from "./schema.js";

export interface RelayMinerConfig {
  /** Names in the keyring, each once. */
  readonly keyNames: readonly string[];
  readonly services: readonly ServiceOptions[];
  /** Comet RPC addresses. */
  readonly node: { readonly query: string; readonly tx: string };
  /** For queries and transactions, when those fail. */
  readonly fallbackNodes?: readonly string[] | undefined;
  readonly sharedStore?: SharedStoreOptions | undefined;
  readonly fees?: FeeOptions | undefined;
  readonly limits?: Partial<Limits> | undefined;
  readonly corsOrigins?: readonly string[] | undefined;
  readonly compressResponses?: boolean | undefined;
  /** A folder of ours inside `smt_store_path`, so that pocketd's files there are left alone. */
  readonly storeDir: string;
  readonly isPersistent: boolean;
  readonly overServicing: boolean;
  /** Nothing leaves it to the number of cores. */
  readonly workers: number | undefined;
  readonly monitors: readonly string[];
  /** Each names its file and line. */
  readonly warnings: readonly string[];
}

function ignoredKeys(document: Document, file: ConfigFile): string[] {
  const sections: [object, (string | number)[]][] = [
    [file, []],
    [file.pocket_node, ["pocket_node"]],
    ...file.suppliers.map((each, index): [object, (string | number)[]] => [each, ["suppliers", index]]),
  ];
  return sections.flatMap(([section, path]) =>
    Object.entries(IGNORED)
      .filter(([key]) => key in section)
      .map(([key, why]) => `${document.file}:${document.locate([...path, key])}: ${key} has no effect: ${why}`),
  );
}

function monitorsOf(document: Document, file: ConfigFile): string[] {
  const enabled = (["metrics", "ping"] as const).filter((key) => file[key]?.enabled);
  const addresses = enabled.map((key) => {
    const address = file[key]?.addr ?? "";
    return parseAddress(address) ? address : document.fail([key, "addr"], "expected an address such as :9090");
  });
  return [...new Set(addresses)];
}

function storeDirOf(document: Document, { smt_store_path: path, disable_smt_persistence, redis }: ConfigFile): string {
  if (!path && !disable_smt_persistence && !redis) document.fail(["smt_store_path"], "is required");
  // pocketd stores relays here too when it is given one of its former names for memory.
  const isDefault = !path || /^:memory(?:_pebble)?:$/.test(path);
  return resolve(isDefault ? join(homedir(), ".pocket", "smt") : path.replace(/^~(?=$|\/)/, homedir), "satchel");
}

const RPC_TYPES: readonly RpcTypeName[] = ["json_rpc", "rest", "comet_bft", "websocket", "grpc"];

/** As in pocketd, a type may be written in either case. */
function backendsOf(
  document: Document,
  file: ConfigFile,
  index: number,
  warnings: string[],
): ServiceOptions["backends"] {
  const given = file.suppliers[index]?.rpc_type_service_configs;
  const backends: Partial<Record<RpcTypeName, BackendOptions>> = {};
  for (const [key, backend] of Object.entries(given ?? {})) {
    const path = ["suppliers", index, "rpc_type_service_configs", key];
    const type = RPC_TYPES.find((name) => name === key.toLowerCase());
    if (!type) {
      const near = nearest(key.toLowerCase(), RPC_TYPES);
      const hint = near ? `did you mean "${near}"?` : `the types are ${RPC_TYPES.join(", ")}`;
      warnings.push(`${document.file}:${document.locate(path)}: ${JSON.stringify(key)} is not an RPC type; ${hint}`);
    } else if (backends[type]) document.fail(path, "is given twice");
    else if (backend) backends[type] = backend;
  }
  return given && backends;
}

/** One spelling for each address, so that services that mean the same one share a listener. */
function canonical(address: string): string {
  const { host = "", port } = parseAddress(address) ?? {};
  return `${host.includes(":") ? `[${host}]` : host.toLowerCase()}:${port}`;
}

/** Reads pocketd's RelayMiner config from a path, or from a parsed document. A fault is a `FileError`. */
export function readRelayMinerConfig(source: string | Document): RelayMinerConfig {
  const document = typeof source === "string" ? readDocument(source) : source;
  const warnings: string[] = [];
  const file = document.validate(configSchema, { onUnknownKey: ({ message }) => warnings.push(message) });
  const keyNames = new Set<string>();
  const ids = new Set<string>();
  const services = file.suppliers.map((supplier, index): ServiceOptions => {
    const { service_id: serviceId, signing_key_names: own } = supplier;
    if (ids.has(serviceId)) document.fail(["suppliers", index, "service_id"], "is in the list twice");
    ids.add(serviceId);
    // pocketd's own example has such an id, so it is no error.
    if (!/^[\w-]{1,42}$/.test(serviceId)) {
      const line = document.locate(["suppliers", index, "service_id"]);
      warnings.push(
        `${document.file}:${line}: no service can have this id, which must be 1 to 42 of A-Z, a-z, 0-9, _ and -`,
      );
    }
    const names = own?.length ? own : (file.default_signing_key_names ?? []);
    if (names.length === 0)
      document.fail(["suppliers", index], "needs signing_key_names, or default_signing_key_names");
    for (const name of names) keyNames.add(name);
    return {
      serviceId,
      listen: canonical(supplier.listen_url),
      backend: supplier.service_config,
      backends: backendsOf(document, file, index, warnings),
      streamResponses: supplier.stream_responses,
      // As in pocketd, 0 is the same as nothing.
      timeoutMs: supplier.request_timeout_seconds || file.default_request_timeout_seconds || undefined,
      maxBodyBytes: supplier.max_body_size || file.default_max_body_size || undefined,
    };
  });
  const { tx_node_rpc_url: tx, query_node_rpc_url: query = tx } = file.pocket_node;
  return {
    keyNames: [...keyNames],
    services,
    node: { query, tx },
    fallbackNodes: file.pocket_node.fallback_rpc_urls,
    sharedStore: file.redis,
    fees: file.fees,
    limits: file.limits,
    corsOrigins: file.cors_allowed_origins,
    compressResponses: file.compress_responses,
    storeDir: storeDirOf(document, file),
    isPersistent: !file.disable_smt_persistence,
    overServicing: file.enable_over_servicing ?? false,
    workers: Number(file.mining_workers) || undefined,
    monitors: monitorsOf(document, file),
    warnings: [...warnings, ...ignoredKeys(document, file)],
  };
}
