import { once } from "node:events";
import { createServer, request } from "node:http";
import { type AddressInfo, connect } from "node:net";
import { silentLogger } from "@satchel-chain/core";
import { expect, onTestFinished, test } from "vitest";
import { Backlog, endWith } from "./backlog.js";
import { Intake } from "./intake.js";
import { readBody } from "./rpc/http.js";

const MB = 1_000_000;

function clients(limit: number, count: number) {
  const dropped: number[] = [];
  const all = Array.from({ length: count }, (_, index) => ({ drop: () => void dropped.push(index) }));
  return { backlog: new Backlog(limit, silentLogger), all, dropped };
}

test("an event that a hundred subscribers wait for counts once, until the last has read it", () => {
  const { backlog, all, dropped } = clients(2 * MB, 100);
  const event = new Uint8Array(MB);
  const releases = all.map((client) => backlog.hold(client, [event]));
  for (const release of releases.slice(1)) release();
  expect([dropped, Math.floor(backlog.bytes / MB)]).toEqual([[], 1]);
  releases[0]!();
  releases[0]!();
  expect(backlog.bytes).toBe(0);
});

test("those that never read are dropped, the total stays in bounds, and one that reads goes on", () => {
  const { backlog, all, dropped } = clients(5.5 * MB, 101);
  for (let events = 0; events < 12; events++) {
    const event = new Uint8Array(MB);
    for (const [index, client] of all.entries()) {
      if (dropped.includes(index)) continue;
      const release = backlog.hold(client, [event]);
      expect(backlog.bytes).toBeLessThanOrEqual(5.5 * MB);
      if (index === 100) release();
    }
  }
  expect([dropped.length, dropped.includes(100), backlog.bytes]).toEqual([100, false, 0]);
});

test("a lone reply may be larger than the bound", () => {
  const { backlog, all, dropped } = clients(MB, 2);
  backlog.hold(all[0]!, [new Uint8Array(2 * MB)]);
  expect(dropped).toEqual([]);
  backlog.hold(all[1]!, [new Uint8Array(1)]);
  expect(dropped).toEqual([0]);
});

test("requests that never end share one bound, and a small one gets past them", async () => {
  const intake = new Intake({ maxBodyBytes: 2 * MB, maxPendingBytes: 2.9 * MB }, silentLogger);
  const outcomes: unknown[] = [];
  const server = createServer(async (incoming, response) => {
    outcomes.push(await readBody(incoming, 2 * MB, intake).catch((error) => error.message));
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const { port } = server.address() as AddressInfo;
  const post = () => request({ host: "127.0.0.1", port, method: "POST", agent: false }).on("error", () => {});
  const endless = Array.from({ length: 5 }, post);
  for (const each of endless) each.write(new Uint8Array(MB));
  await expect.poll(() => outcomes.length, { timeout: 20_000 }).toBeGreaterThanOrEqual(3);
  expect(intake.bytes).toBeLessThanOrEqual(2.9 * MB);
  await once(post().end("small"), "response");
  expect(new Set(outcomes)).toEqual(new Set(["the server holds too many unfinished requests", "small"]));
  for (const each of endless) each.destroy();
  await expect.poll(() => intake.bytes, { timeout: 20_000 }).toBe(0);
});

test("replies stop counting once they are read, or once their connection closes with some still in line", async () => {
  const { backlog } = clients(1000 * MB, 0);
  const server = createServer((_, response) => endWith(response, new Uint8Array(20 * MB), backlog));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  const deaf = connect(port, "127.0.0.1");
  deaf.write("GET / HTTP/1.1\r\nhost: here\r\n\r\n".repeat(3));
  await expect.poll(() => backlog.bytes, { timeout: 20_000 }).toBeGreaterThan(60 * MB);
  deaf.destroy();
  await (await fetch(`http://127.0.0.1:${port}`)).arrayBuffer();
  await expect.poll(() => backlog.bytes, { timeout: 20_000 }).toBe(0);
});
