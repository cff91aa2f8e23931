import { appendFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run, satchel, spawnSatchel, tempDir } from "../support/index.js";
import { application, serviceId, supplier } from "./actors.js";
import { writeHome } from "./home.js";
import { startNetwork } from "./network.js";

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
  const relay = `relayminer relay --app ${application.address} --payload {} --count 2 --node ${node.rpc}`;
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
