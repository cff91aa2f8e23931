import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { serveRpc } from "@satchel-chain/api";
import { type DevnetOptions, startDevnet } from "@satchel-chain/devnet";
import { onTestFinished } from "vitest";
import { type DashboardOptions, startDashboard } from "../src/index.js";

export async function serve(options: DashboardOptions) {
  const { url, close } = await startDashboard(options);
  onTestFinished(close);
  const get = async (path: string) => JSON.parse(await (await fetch(`${url}/api/${path}`)).text());
  return { url, get };
}

/** A dashboard that knows a devnet only by its Comet RPC. */
export async function watchDevnet(options: DevnetOptions = {}, extra: Partial<DashboardOptions> = {}) {
  const net = await startDevnet(options);
  const rpc = await serveRpc(net.engine, { port: 0 });
  onTestFinished(() => rpc.close().then(net.close));
  return { net, node: rpc.url, ...(await serve({ node: rpc.url, ...extra })) };
}

export async function mockNode(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}
