import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

/** Stands before a node's RPC. When `shouldDrop` says so, it reports a transaction as accepted and throws it away. */
export async function startLossyProxy(nodeUrl: string, shouldDrop: () => boolean) {
  const server = createServer(async (request, response) => {
    try {
      const body = await text(request);
      const { id, method } = JSON.parse(body);
      if (method.startsWith("broadcast_tx") && shouldDrop()) {
        response.end(JSON.stringify({ jsonrpc: "2.0", id, result: { code: 0, codespace: "", log: "" } }));
      } else response.end(await (await fetch(nodeUrl, { method: "POST", body })).text());
    } catch {
      response.destroy();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}
