import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";
import type { Logger } from "@satchel-chain/core";

export interface ApiServer {
  /** `http://HOST:PORT`. */
  readonly url: string;
  readonly port: number;
  /** Ends every connection. The engine is left running. */
  close(): Promise<void>;
}

interface Listening {
  /** Of the API, for messages. */
  readonly name: string;
  readonly host: string;
  readonly port: number;
  readonly logger: Logger;
  endConnections(): void;
}

export async function listen(
  server: Server,
  { name, host, port, logger, endConnections }: Listening,
): Promise<ApiServer> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = code === "EADDRINUSE" ? "the port is already in use" : message;
    throw new Error(`cannot serve ${name} on ${host}:${port}: ${reason}`, { cause });
  }
  server.on("error", (error) => logger.error({ err: error }, `${name} server error`));

  const bound = (server.address() as AddressInfo).port;
  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${bound}`,
    port: bound,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      endConnections();
      await closed;
    },
  };
}
