import { once } from "node:events";
import { lstatSync, rmSync } from "node:fs";
import { connect, type ListenOptions, type Server } from "node:net";

function parseAddress(address: string): ListenOptions {
  const path = /^unix:\/\/(.+)$/.exec(address)?.[1];
  if (path !== undefined) return { path };
  const [, host, port] = /^(?:tcp:\/\/)?(\[[^\]]+\]|[^:/]*):(\d{1,5})$/.exec(address) ?? [];
  if (host === undefined || Number(port) > 65_535) {
    throw new Error(`invalid ABCI address ${JSON.stringify(address)}: expected tcp://HOST:PORT or unix://PATH`);
  }
  return { host: host.replace(/^\[|\]$/g, "") || "127.0.0.1", port: Number(port) };
}

/** A killed node leaves its socket file behind. One that still answers is left alone. */
async function removeStaleSocket(path: string): Promise<void> {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSocket()) return;
  const probe = connect(path);
  try {
    await once(probe, "connect");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ECONNREFUSED") rmSync(path);
  } finally {
    probe.destroy();
  }
}

/** Resolves to the address, with the real port in place of 0. */
export async function listen(server: Server, address: string): Promise<string> {
  const options = parseAddress(address);
  if (options.path !== undefined) await removeStaleSocket(options.path);
  try {
    await once(server.listen(options), "listening");
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = code === "EADDRINUSE" ? "the address is already in use" : message;
    throw new Error(`cannot serve ABCI on ${address}: ${reason}`, { cause });
  }
  const bound = server.address();
  if (bound === null || typeof bound === "string") return address;
  return `tcp://${bound.family === "IPv6" ? `[${bound.address}]` : bound.address}:${bound.port}`;
}
