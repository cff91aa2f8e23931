import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { createClient, rpc } from "@satchel-chain/client";
import { settlementOf } from "@satchel-chain/devnet";
import { onTestFinished } from "vitest";
import { type RunOptions, type Scope, spawnSatchel } from "../support/index.js";

export const BLOCK_NUMBER = { jsonrpc: "2.0", id: 1, method: "eth_blockNumber" };

/** Makes blocks only when a control or a test asks, and sends no relays of its own. */
export const QUIET = ["--no-traffic", "--block-time", "24h"];

/** `satchel localnet` on free ports, once it has printed its URLs. */
export async function spawnLocalnet(flags: string[] = QUIET, options: RunOptions = {}) {
  const running = spawnSatchel(["localnet", "--random-ports", "--json", ...flags], options);
  const scope = options.scope ?? onTestFinished;
  // Unlike the SIGKILL that follows, this lets it remove its temporary folder.
  scope(async () => void (await running.stop()));
  await running.waitForOutput(/^\{"rpc".*\n/);
  const lines = () => running.output.stdout.split("\n").slice(0, -1);
  const urls: Record<"rpc" | "rest" | "grpc" | "gateway" | "dashboard", string> = JSON.parse(lines()[0] ?? "");
  const transport = rpc(urls.rpc);
  const client = createClient({ transport, pollingIntervalMs: 25 });
  scope(() => client.close());
  const height = async () => (await client.status()).height;
  const dev = (method: string, params = {}): Promise<ReturnType<typeof JSON.parse>> =>
    transport.call(`dev_${method}`, params);

  return {
    ...{ ...running, urls, client, dev, height },
    reports: () =>
      lines()
        .slice(1)
        .map((line) => JSON.parse(line)),
    relay: (service: string, body: object = BLOCK_NUMBER) =>
      fetch(`${urls.gateway}/v1`, {
        method: "POST",
        headers: { "Target-Service-Id": service },
        body: JSON.stringify(body),
      }),
    /** Mines to the next settlement, and gives its events. */
    async settle() {
      const reached = await dev("mine", { to: "settlement" });
      return settlementOf(await client.blockResults(BigInt(reached.height)));
    },
  };
}

export type Localnet = Awaited<ReturnType<typeof spawnLocalnet>>;

export const relaysIn = ({ settled }: { settled: { numRelays: bigint }[] }) =>
  settled.reduce((sum, { numRelays }) => sum + Number(numRelays), 0);

/** A user's back end, which answers with what it was sent. */
export async function echoBackend(scope: Scope = onTestFinished, delayMs = 0) {
  const seen: string[] = [];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    seen.push(body);
    setTimeout(() => response.end(JSON.stringify({ path: request.url, echo: JSON.parse(body) })), delayMs);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  scope(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, seen };
}
