import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, onTestFinished } from "vitest";

/** Where clean-up is registered. It is the end of the current test by default; see `suiteScope` for longer lives. */
export type Scope = (cleanUp: () => void | Promise<void>) => void;

/** Call it at the top of a file or a `describe`, for what `beforeAll` starts. */
export function suiteScope(): Scope {
  const cleanUps: Parameters<Scope>[0][] = [];
  afterAll(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  });
  return (cleanUp) => void cleanUps.push(cleanUp);
}

export function tempDir(scope: Scope = onTestFinished): string {
  const dir = mkdtempSync(join(tmpdir(), "satchel-"));
  scope(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

/** Distinct ports that were free on loopback a moment ago. */
export async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

export const freePort = async (): Promise<number> => (await freePorts(1))[0] as number;

/** Polls until `probe` gives something truthy. A probe that throws is tried again. */
export async function waitFor<T>(what: string, probe: () => T | Promise<T>, timeout = 90_000) {
  const deadline = Date.now() + timeout;
  let cause: unknown;
  while (Date.now() < deadline) {
    try {
      const value = await probe();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    await sleep(25);
  }
  throw new Error(`gave up waiting for ${what}`, { cause });
}
