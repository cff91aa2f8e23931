import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";

/** A `HOST:PORT` that was free a moment ago. CometBFT takes port 0, but does not say what it became. */
export async function freeLoopbackAddress(): Promise<string> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return `127.0.0.1:${port}`;
}
