import { once } from "node:events";
import { type IncomingMessage, type RequestListener, request } from "node:http";
import { json } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { startDashboard } from "../src/index.js";
import { mockNode, serve, watchDevnet } from "./support.js";

const JSON_TYPE = { "content-type": "application/json" };

/** `fetch` would not send a Host of our choice, or a path as it is written. */
async function ask(url: string, line: string, headers: Record<string, string> = JSON_TYPE, body = "{}") {
  const [method, path] = line.split(" ");
  const sent = request(url, { method, path, headers, agent: false }).end(method === "POST" ? body : undefined);
  const [reply] = (await once(sent, "response")) as [IncomingMessage];
  return { status: reply.statusCode, headers: reply.headers, ...((await json(reply)) as { error?: string }) };
}

test("a control runs only for the page itself, or for a program on this machine", async () => {
  const mineToSettlement = vi.fn(async () => 1n);
  const controls = {
    names: () => ({}),
    services: ["a"],
    sendRelay: vi.fn(),
    sendAsAuthority: vi.fn(),
    mineToSettlement,
  };
  const { url } = await watchDevnet({}, { controls });
  const refused: [Record<string, string>, number][] = [
    [{ origin: "http://other.example" }, 403],
    [{ origin: "http://127.0.0.1:1" }, 403],
    [{ origin: "null" }, 403],
    [{ "sec-fetch-site": "same-site" }, 403],
    [{ host: "other.example", origin: "http://other.example" }, 403],
    [{ host: "localhost.other.example" }, 403],
    [{ "content-type": "text/plain" }, 415],
  ];
  for (const [headers, status] of refused) {
    expect(await ask(url, "POST /api/settle", { ...JSON_TYPE, ...headers }), JSON.stringify(headers)).toMatchObject({
      status,
    });
  }
  expect(await ask(url, "GET /api/settle")).toMatchObject({ status: 404 });
  expect(await ask(url, "POST /api/relay", JSON_TYPE, '{"service":"b"}')).toMatchObject({ status: 400 });
  expect(mineToSettlement).not.toHaveBeenCalled();
  expect(controls.sendRelay).not.toHaveBeenCalled();

  const allowed: Record<string, string>[] = [
    {},
    { origin: url },
    { host: "localhost:8", origin: "http://localhost:8" },
  ];
  for (const headers of allowed) {
    expect(await ask(url, "POST /api/settle", { ...JSON_TYPE, ...headers })).toMatchObject({ status: 200 });
  }
});

test("bad requests are refused with their cause", async () => {
  const { url } = await watchDevnet();
  const cases: [line: string, status: number, cause: string, body?: string][] = [
    ["GET /../package.json", 404, "no such page"],
    ["DELETE /api/head", 405, "not allowed"],
    ["POST /api/settle", 404, "has no POST /api/settle"],
    ["GET /api/block?height=one", 400, "height: expected a whole number"],
    ["GET /api/block?height=99", 404, "the latest is 1"],
    ["GET /api/settlement?height=1", 404, "no claim was settled"],
    ["GET /api/service?id=none", 404, "no service"],
    [`GET /api/tx?hash=${"0".repeat(64)}`, 404, "knows no transaction"],
    ["GET /api/account-txs?address=x'%20AND%20tx.height>'0", 400, "expected an address"],
    [`GET /api/search?text=${"x".repeat(201)}`, 400, "text:"],
    ["POST /api/preview", 400, "not JSON", "{"],
    ["POST /api/preview", 400, "mint_ratio", '{"values":{"tokenomics.mint_ration":"1"}}'],
    ["POST /api/preview", 413, "over 65536 bytes", " ".repeat(70_000)],
  ];
  for (const [line, status, cause, body] of cases) {
    expect(await ask(url, line, JSON_TYPE, body), line).toMatchObject({
      status,
      error: expect.stringContaining(cause),
    });
  }
  const page = await ask(url, "GET /", { host: "other.example" });
  expect(page.status).toBe(403);
  expect(page.headers["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self';/);
});

test("it follows no redirect, and never shows the node's key", async () => {
  const elsewhere = vi.fn<RequestListener>((_, response) => response.end());
  const location = `http://${await mockNode(elsewhere)}`;
  const node = await mockNode((_, response) => response.writeHead(307, { location }).end());
  const { get } = await serve({ node: `http://user:secret@${node}/secret` });
  const { error } = await get("head");
  expect(error).toContain(`cannot use the node at http://${node}`);
  expect(error).not.toContain("secret");
  expect(elsewhere).not.toHaveBeenCalled();
});

test("requests do not pile up behind a node that hangs", async () => {
  const { url } = await serve({ node: await mockNode(() => {}) });
  const waiting = Array.from({ length: 65 }, () => ask(url, "GET /api/head"));
  expect(await Promise.any(waiting)).toMatchObject({ status: 429 });
});

test("a port in use, or an address that is no node's, stops the start", async () => {
  const taken = await mockNode(() => {});
  await expect(startDashboard({ node: taken, port: Number(taken.split(":")[1]) })).rejects.toThrow("it is in use");
  await expect(startDashboard({ node: "ftp://127.0.0.1" })).rejects.toThrow("not a node's address");
});
