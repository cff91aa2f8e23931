import { homedir } from "node:os";
import { parseDocument } from "@satchel-chain/user-files";
import { expect, test } from "vitest";
import { readRelayMinerConfig } from "./index.js";

const SAMPLE = `default_signing_key_names: [one]
default_max_body_size: 1MB
smt_store_path: ~/relays
metrics: { enabled: true, addr: ":9090" }
ping: { enabled: false, addr: localhost:8081 }
pocket_node:
  tx_node_rpc_url: tcp://127.0.0.1:26657
suppliers:
  - service_id: eth
    listen_url: http://0.0.0.0
    request_timeout_seconds: 30
    service_config:
      backend_url: http://127.0.0.1:8545/hunter2
      authentication: { username: me, password: 0012 }
    rpc_type_service_configs:
      websocket:
        backend_url: ws://127.0.0.1:8546
        headers: { X-Key: hunter2 }
  - service_id: llm
    listen_url: http://0.0.0.0:80/
    signing_key_names: [two, one]
    service_config: { backend_url: "http://127.0.0.1:11434" }
`;

const read = (text: string) => readRelayMinerConfig(parseDocument(text, { file: "miner.yaml" }));

test("reads services, keys and defaults", () => {
  expect(read(SAMPLE)).toMatchObject({
    keyNames: ["one", "two"],
    node: { query: "tcp://127.0.0.1:26657", tx: "tcp://127.0.0.1:26657" },
    storeDir: `${homedir()}/relays/satchel`,
    monitors: [":9090"],
    warnings: [],
    services: [
      {
        ...{ serviceId: "eth", listen: "0.0.0.0:80", timeoutMs: 30_000, maxBodyBytes: 1 << 20 },
        backend: { authentication: { username: "me", password: "0012" } },
        backends: { websocket: { url: "ws://127.0.0.1:8546", headers: { "X-Key": "hunter2" } } },
      },
      { serviceId: "llm", listen: "0.0.0.0:80", timeoutMs: undefined },
    ],
  });
});

test("warns of keys that have no meaning here", () => {
  expect(read(`${SAMPLE}enable_overservicing: true\npprof: { enabled: true }\n`).warnings).toEqual([
    expect.stringMatching(/^miner.yaml:23: .*"enable_over_servicing"/),
    expect.stringContaining("miner.yaml:24: pprof has no effect"),
  ]);
});

test.each([
  ["service_id: llm", "service_id: eth", /:19: .*in the list twice/],
  ["[one]", "[]", /:9: .*needs signing_key_names/],
  ["smt_store_path: ~/relays", "", /smt_store_path: is required/],
  ["http://0.0.0.0\n", "https://0.0.0.0\n", /:10: .*expected an address/],
  ["http://127.0.0.1:8545", "ftp://127.0.0.1:8545", /:13: .*expected a URL/],
  ["X-Key: hunter2", 'X-Key: "hunter2\\u0000"', /:18: .*not a header/],
  ["{ X-Key: hunter2 }", "Bearer hunter2", /:18: .*expected a group of keys/],
  ["{ username: me, password: 0012 }", "me:hunter2", /:14: .*expected a group of keys/],
  ["seconds: 30", "seconds: 86400", /:11: .*an hour at most/],
  ['addr: ":9090"', "addr: nowhere", /:4: metrics.addr/],
])("refuses %j as %j, and quotes no secret", (from, to, fault) => {
  expect(() => read(SAMPLE.replace(from, to))).toThrow(fault);
  expect(() => read(SAMPLE.replace(from, to))).not.toThrow("hunter2");
});
