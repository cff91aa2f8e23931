import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/**
 * A way to a node's RPC on which transactions can be held up. They arrive just before the next one that is let through,
 * which is the worst moment: its sender has read the chain, and has not seen them.
 */
export async function slowLink(node: string) {
  const forward = async (body: string) => (await fetch(node, { method: "POST", body })).text();
  const held: string[] = [];
  let holding: { isChosen(tx: Buffer): boolean; count: number; done(): void } | undefined;
  let arrived: Promise<unknown> = Promise.resolve();

  const server = createServer(async (request, response) => {
    const body = await text(request);
    const { method, params } = JSON.parse(body || "{}");
    if (method === "broadcast_tx_sync") {
      if (holding?.isChosen(Buffer.from(params.tx, "base64"))) {
        if (held.push(body) === holding.count) holding.done();
        return;
      }
      arrived = Promise.all([arrived, ...held.splice(0).map(forward)]);
      await arrived;
    }
    response.end(await forward(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** Resolves once it holds so many of the chosen transactions. */
    async hold(count: number, isChosen: (tx: Buffer) => boolean) {
      await new Promise<void>((done) => {
        holding = { isChosen, count, done };
      });
      holding = undefined;
    },
  };
}
