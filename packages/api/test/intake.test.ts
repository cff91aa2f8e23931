import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { kvChain } from "../../engine/test/kv-chain.js";
import { serveRpc } from "../src/index.js";

const request = (padding: number) => `{"jsonrpc":"2.0","id":1,"method":"health"}${" ".repeat(padding)}`;

test("WebSocket messages that never end have one bound, and whole ones stop counting", async () => {
  const server = await serveRpc((await kvChain()).engine, { port: 0, limits: { maxPendingBytes: 1_200_000 } });
  onTestFinished(() => server.close());
  async function open() {
    const socket = new WebSocket(`${server.url.replace("http", "ws")}/websocket`).on("error", () => {});
    await once(socket, "open");
    return socket;
  }
  const endless = await Promise.all(Array.from({ length: 5 }, open));
  for (const socket of endless) {
    // A ping between the fragments hides none of them.
    for (let i = 0; i < 10; i++) {
      socket.send(" ".repeat(50_000), { fin: false });
      socket.ping();
    }
  }
  const dropped = () => endless.filter(({ readyState }) => readyState === WebSocket.CLOSED).length;
  await expect.poll(dropped, { timeout: 20_000 }).toBe(3);

  const honest = await open();
  for (let i = 0; i < 20; i++) {
    honest.send(request(100_000));
    expect(JSON.parse((await once(honest, "message"))[0]).result).toEqual({});
  }
  expect(dropped()).toBe(3);
});
