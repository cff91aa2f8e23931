import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { tempFolder } from "../../test/kv-chain.js";
import { rpcClient } from "./rpc.js";

test("calls share a connection, and one that finds it closed goes again on a new one", async () => {
  let connections = 0;
  const server = createServer((_, response) => response.end(JSON.stringify({ result: { connections } })));
  const path = join(tempFolder(), "rpc");
  await once(server.on("connection", () => connections++).listen(path), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const call = rpcClient(path);
  expect([await call("health"), await call("health")]).toEqual([{ connections: 1 }, { connections: 1 }]);
  server.closeAllConnections();
  expect(await call("health")).toEqual({ connections: 2 });
});
