import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toHex } from "@satchel-chain/crypto";
import { openKeyring } from "@satchel-chain/keyring";
import { expect, onTestFinished, test } from "vitest";
import { startNodeProxy, withoutIndex } from "../../packages/client/test/node-proxy.js";
import { run, satchel, spawnSatchel, tempDir, waitFor } from "../support/index.js";
import { application, otherSupplier, serviceId, supplier } from "./actors.js";
import { startBackend } from "./backend.js";
import { writeHome } from "./home.js";
import { startNetwork } from "./network.js";
import { spawnMiner } from "./process.js";

test("relayminer start, relay and status, and gateway", async () => {
  const { miner, node, backend } = await startNetwork();
  await miner.close();
  const home = tempDir();
  const config = await writeHome(home, {
    port: Number(new URL(miner.urls[0]!).port),
    node: node.rpc,
    backend: backend.url,
  });
  appendFileSync(config, "served_relays_buffer_size: 1000\n");
  const start = ["relayminer", "start", "--config", config, "--workers", "2", "--grpc-insecure=true"];
  const running = spawnSatchel(start, { home });
  const gateway = spawnSatchel(`gateway --from gateway --listen 127.0.0.1:0 --node ${node.rpc}`, { home });
  await running.waitForOutput(/the RelayMiner has started/);
  expect(running.output.stderr).toContain(`Warning: ${config}:10: served_relays_buffer_size has no effect`);
  expect(await run(start, { home })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("another RelayMiner is using it"),
  });

  const answer = '{"jsonrpc":"2.0","id":0,"result":"0x2a"}';
  // The line of Pocket's own guide, with a count.
  const relay = [
    ...[
      "relayminer",
      "relay",
      "--keyring-backend=test",
      `--app=${application.address}`,
      `--supplier=${supplier.address}`,
    ],
    ...[
      `--node=${node.rpc}`,
      `--grpc-addr=${new URL(node.grpc).host}`,
      "--grpc-insecure=false",
      "--payload={}",
      "--count=2",
    ],
  ];
  expect(await satchel(relay, { home })).toBe(`${answer}\n${answer}\n`);
  const [, url] = await gateway.waitForOutput(/the gateway has started url=(\S+)/);
  const reply = await fetch(`${url}/v1`, { method: "POST", headers: { "Target-Service-Id": serviceId }, body: "{}" });
  expect(await reply.text()).toBe(answer);

  const status = ["relayminer", "status", "--config", config];
  expect(await satchel(status, { home })).toMatch(
    new RegExp(`eth +${supplier.address} +20 +serving +3 +3 +882upokt +claim by 26`),
  );
  expect([(await running.stop()).status, (await gateway.stop()).status]).toEqual([0, 0]);
  expect(await run(status, { home })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no RelayMiner is running"),
  });
});

test("start takes pocketd's flags and a passphrase from a file, and SIGHUP reloads without dropping a relay", async () => {
  const network = await startNetwork({ stakes: { suppliers: [supplier, otherSupplier] } });
  await network.miner.close();
  const home = tempDir();
  const config = await writeHome(home, {
    port: network.port,
    node: "http://127.0.0.1:0",
    backend: network.backend.url,
  });
  const keyring = openKeyring({ backend: "file", dir: home, passphrase: "correct horse" });
  await keyring.importHex("supplier", toHex(supplier.key));
  writeFileSync(join(home, "passphrase"), "\n");
  const empty = await run(["relayminer", "start", "--config", config, "--passphrase-file", join(home, "passphrase")], {
    home,
  });
  expect([empty.status, empty.stderr]).toEqual([1, expect.stringContaining("passphrase is empty")]);
  writeFileSync(join(home, "passphrase"), "\ufeffcorrect horse \r\n");
  const miner = await spawnMiner(home, config, [
    ...["--workers=0", "--keyring-backend=file", `--passphrase-file=${join(home, "passphrase")}`],
    ...[
      "--network=local",
      `--node=http://127.0.0.1:0,${network.node.rpc}`,
      "--grpc-addr=127.0.0.1:0",
      "--chain-id=pocket",
    ],
    ...["--fees=3upokt", "--gas=auto", "--gas-adjustment=1.5", "--query-caching=false", "--yes", "--unordered"],
  ]);
  expect(miner.output.stderr).toContain("Warning: --unordered has no effect here");

  let [answered, isOver] = [0, false];
  const traffic = (async () => {
    for (; !isOver; answered++) await network.relays.relay({ serviceId, supplier: supplier.address });
  })();
  await Promise.race([traffic, waitFor("a relay", () => answered > 0)]);
  const text = readFileSync(config, "utf8");
  writeFileSync(config, text.replace("[supplier]", "[supplier, missing]"));
  miner.child.kill("SIGHUP");
  await miner.waitForOutput(/missing.*the old one stays/);

  const next = await startBackend();
  onTestFinished(next.close);
  await keyring.importHex("other", toHex(otherSupplier.key));
  writeFileSync(
    config,
    `${text.replace("[supplier]", "[supplier, other]").replace(network.backend.url, next.url)}mining_workers: 3\n`,
  );
  miner.child.kill("SIGHUP");
  await miner.waitForOutput(/a change of mining_workers needs a restart.*the config has been reloaded/s);
  await Promise.race([traffic, waitFor("a relay at the new back end", () => next.seen.length > 0)]);
  isOver = true;
  await traffic;
  await network.relays.relay({ serviceId, supplier: otherSupplier.address });
  expect((await miner.status()).sessions.map(({ relays }) => relays)).toEqual([answered, 1]);

  await network.node.mine(11);
  network.node.engine.setBlockTime("on-transaction");
  await waitFor("the two claims' fees", async () => (await miner.status()).amounts.fees === "6");
});

test("tx --wait finds its transaction on a node without an index", async () => {
  const { node, backend, port } = await startNetwork();
  const proxy = await startNodeProxy(node.rpc, withoutIndex);
  onTestFinished(proxy.close);
  const home = tempDir();
  await writeHome(home, { port, node: proxy.url, backend: backend.url });
  node.engine.setBlockTime("on-transaction");
  const send = `tx bank send supplier ${application.address} 1upokt --node ${proxy.url} --yes --wait --output json`;
  expect(JSON.parse(await satchel(send, { home }))).toMatchObject({ code: 0, height: "12" });
});
