import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { browserSkipReason, launchBrowser } from "../support/browser.js";
import { spawnSatchel } from "../support/index.js";
import { prove } from "./browser-page.js";

/** Serves the built packages, bundled as a user's bundler would: a `node:` import fails here. */
async function servePage(): Promise<string> {
  const entryPoints = [join(import.meta.dirname, "browser-page.ts")];
  const options = { bundle: true, write: false, platform: "browser", globalName: "page", logLevel: "error" } as const;
  const { outputFiles } = await build({ entryPoints, ...options });
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url!, "http://page");
    if (pathname === "/page.js") return response.end(outputFiles[0]!.text);
    if (pathname !== "/forward") return response.end('<!doctype html><script src="/page.js"></script>');
    const headers = { "rpc-type": `${request.headers["rpc-type"]}` };
    const reply = await fetch(searchParams.get("url")!, { method: "POST", headers, body: await buffer(request) });
    response.writeHead(reply.status).end(Buffer.from(await reply.arrayBuffer()));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

test("in a browser, crypto, smt and client pay, query and relay on a localnet", async ({ skip }) => {
  skip(browserSkipReason !== undefined, browserSkipReason);

  const localnet = spawnSatchel("localnet --random-ports --json --no-traffic");
  const browser = await launchBrowser(onTestFinished);
  const page = await browser.newPage();
  await page.goto(await servePage());
  const call = (name: string, ...values: unknown[]) => page.evaluate(`page.${name}(...${JSON.stringify(values)})`);

  const leaves = ["first", "second", "third"];
  expect(await call("prove", leaves)).toEqual(prove(leaves));

  const { rpc } = JSON.parse((await localnet.waitForOutput(/^\{.*"rpc".*\n/m))[0]);
  expect(await call("pay", rpc)).toBe("7");
  // The RelayMiner checks with libsecp256k1 the ring signature that noble made.
  expect(await call("relay", rpc, "demo")).toMatchObject({ id: 1, result: expect.stringMatching(/^0x/) });
});
