// What needs a localnet's controls, or the commands that serve the page.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { devAccount, settlementOf } from "@satchel-chain/devnet";
import { Query as Tokenomics } from "@satchel-chain/x-tokenomics/types";
import type { BrowserContextOptions } from "playwright-core";
import { beforeAll, describe, expect, test } from "vitest";
import { pay } from "../../packages/client/test/pocket-node.js";
import { type Localnet, QUIET, spawnLocalnet } from "../localnet/support.js";
import { browserSkipReason } from "../support/browser.js";
import { freePort, spawnSatchel, suiteScope } from "../support/index.js";
import { SCREENS, SIZES, useBrowser } from "./support.js";

const scope = suiteScope();
const openTab = useBrowser();
let localnet: Localnet;
let backendStatus = 200;

beforeAll(async () => {
  if (browserSkipReason) return;
  const backend = createServer((_, response) => {
    response.writeHead(backendStatus, { "content-type": "application/json" });
    response.end('{"jsonrpc":"2.0","id":1,"error":{"code":-32601,"message":"no such method here"}}');
  });
  await once(backend.listen(0, "127.0.0.1"), "listening");
  scope(() => void backend.close().closeAllConnections());
  const service = `failing=http://127.0.0.1:${(backend.address() as AddressInfo).port}`;
  localnet = await spawnLocalnet([...QUIET, "--service", service], { scope });
});

const open = (path: string, options?: BrowserContextOptions) => openTab(localnet.urls.dashboard, path, options);
const mintRatio = async () => (await localnet.client.query(Tokenomics).params()).params?.mintRatio;

async function spawnDashboard(node: string) {
  const running = spawnSatchel(`dashboard --node ${node} --port 0 --json`);
  const [line] = await running.waitForOutput(/^\{.*\n/);
  return { ...running, url: JSON.parse(line).dashboard as string };
}

async function mineInto(window: string) {
  await localnet.dev("mine", { to: window });
  await localnet.dev("mine", { blocks: 2 });
}

describe.each(SIZES)("on a %s", (size) => {
  const screen = SCREENS[size];

  test("one relay is followed among others until it is paid, and a revert leaves nothing stale", async () => {
    const snapshot = await localnet.dev("snapshot");
    const { page, go, card, click, press, shows } = await open("", screen);
    await page.getByLabel("Service to relay to").selectOption("demo");
    await click("button", "Send a relay");
    await shows(/^0x[\da-f]+$/);
    await click("link", "Follow its claim");
    const yours = card("Your relay");
    await shows(/^Served\. Its supplier can claim it from block 22, in \d+ blocks\.$/, yours);
    const supplier = new URLSearchParams(page.url().split("?")[1]).get("supplier")!;
    for (let by = supplier; by === supplier; ) by = (await localnet.relay("demo")).headers.get("pocket-supplier")!;

    // The tab remembers it, without the link.
    await go("claims");
    await page.reload();
    await mineInto("claim-window");
    await shows("Claimed. A proof, if one is asked for, can come from block 26", yours);
    await card("Awaiting settlement").locator("tbody tr").nth(1).waitFor();
    expect(await yours.locator("tbody tr").count()).toBe(1);
    expect(await yours.locator("tbody").getByTitle(supplier).count()).toBe(1);
    await mineInto("proof-window");
    await shows("Proved. It settles in block 30, in 2 blocks.", yours);

    // The chain gets there before the button does.
    const signer = devAccount("alice", "pokt");
    const { hash } = await localnet.client.submit({ signer, messages: [pay(signer, signer, 5n)], gas: 200_000n });
    await localnet.dev("mine", { to: "settlement" });
    await shows("Paid in block 30.", yours);
    await click("button", "Mine to settlement");
    await shows("Your relay has had its settlement in block 30");
    await click("button", "Dismiss");
    await press(yours.getByRole("link", { name: "Explain" }));
    const { settled } = settlementOf(await localnet.client.blockResults(30n));
    const { numRelays } = settled.find((claim) => claim.supplierOperatorAddress === supplier)!;
    await shows(`The claim holds ${numRelays} relay`);

    const [settlement, transaction] = await Promise.all([open("settlements/30", screen), open(`txs/${hash}`, screen)]);
    await Promise.all([settlement.shows("Where the tokens went"), transaction.shows("Succeeded")]);
    await localnet.dev("revert", snapshot);
    await shows("Not found");
    await settlement.shows("There is no block 30 yet");
    await transaction.shows(`The node knows no transaction ${hash}`);
  });

  test("Mine to settlement goes past an earlier settlement to the relay's, and a back end's error is in words", async () => {
    const snapshot = await localnet.dev("snapshot");
    await localnet.relay("demo");
    await localnet.dev("mine", { to: "session" });
    const { page, click, heading, shows } = await open("", screen);
    for (backendStatus of [200, 400]) {
      await click("button", "Send a relay");
      await shows(`failing answered with ${backendStatus === 200 ? "an error" : "status 400"}`);
      await shows(/^no such method here$/);
    }
    await page.reload();
    await click("button", "Mine to settlement");
    await click("link", "See where the tokens went");
    await heading("Settlement in block 40");
    await localnet.dev("revert", snapshot);
  });

  test("accounts are found by their names, and the newest block is no dead end", async () => {
    const { page, go, heading, search, shows } = await open("actors?filter=SUPPLIER-2", screen);
    await shows("supplier-2");
    expect(await page.locator("tbody tr").count()).toBe(1);
    await search("ÁLICE");
    await heading("alice");
    const newest = await localnet.height();
    await go(`blocks/${newest - 1n}`);
    await heading(`Block ${newest - 1n}`);
    await page.locator("main:focus").waitFor();
    await page.getByRole("link", { name: "Next" }).focus();
    for (const _ of [1, 2]) {
      await page.keyboard.press("Enter");
      await heading(`Block ${newest}`);
    }
    await page.locator("a:focus[aria-disabled=true]").waitFor();
  });
});

test("previews a parameter's change, refuses a bad value, and applies a good one", async () => {
  const { page, card, click, shows } = await open("params/tokenomics");
  const [field, preview] = [page.getByLabel("mint_ratio"), card("Preview")];
  await field.fill("7");
  await shows("Error:", preview);
  expect(await page.getByRole("button", { name: "Apply" }).isDisabled()).toBe(true);

  await field.fill("0.97");
  await shows("0.97", preview.getByRole("insertion"));
  expect(await preview.getByRole("deletion").textContent()).toBe("1");
  expect(await mintRatio()).toBe(1);
  await click("button", "Apply");
  await shows("Nothing is edited", preview);
  expect(await mintRatio()).toBe(0.97);

  await click("link", "Shared");
  await page.getByLabel("supplier_unbonding_period_sessions").fill("3");
  await page.getByLabel("num_blocks_per_session").fill("12");
  await shows("12", preview.getByRole("insertion"));
  await click("button", "Apply");
  await shows(/10 now, and 12 from block \d+/);
  await click("link", "View the transaction");
  await shows("/pocket.shared.MsgUpdateParams");
});

test("follows the system's theme, and remembers another", async () => {
  const { page, click, shows } = await open("", { colorScheme: "dark" });
  const isDark = async () =>
    /^rgb\(\d\d?,/.test(await page.evaluate("getComputedStyle(document.body).backgroundColor"));
  await shows("Serving relays");
  expect(await isDark()).toBe(true);
  await click("button", "Theme: system");
  await page.reload();
  await shows("Light theme");
  expect(await isDark()).toBe(false);
});

test("every section fits the narrowest screen, with the controls", async () => {
  const { page, heading, loaded } = await open("", { viewport: { width: 340, height: 700 } });
  for (const name of ["Overview", "Claims", "Settlements", "Actors", "Blocks", "Transactions", "Parameters"]) {
    await page.getByRole("navigation", { name: "Sections" }).getByRole("link", { name }).click();
    await heading(name);
    await loaded();
    expect(await page.evaluate("document.documentElement.scrollWidth"), name).toBe(340);
  }
});

test("`satchel dashboard` only reads, gives a change as a file, and says when it has stopped", async () => {
  const dashboard = await spawnDashboard(localnet.urls.rpc);
  const { page, click, shows } = await openTab(dashboard.url, "params/supplier");
  await page.getByLabel("min_stake").fill("5000upokt");
  const [download] = await Promise.all([page.waitForEvent("download"), click("button", "Download")]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8")).body.messages).toMatchObject([
    { "@type": "/pocket.supplier.MsgUpdateParams", params: { min_stake: { amount: "5000" } } },
  ]);
  expect(await page.getByRole("button", { name: /Apply|relay|Mine/ }).count()).toBe(0);

  expect(await dashboard.stop("SIGINT")).toMatchObject({ status: 0, stderr: "" });
  await shows("Reconnecting", page.getByRole("alert"));
});

test("says why a node cannot be used", async () => {
  const node = `http://127.0.0.1:${await freePort()}`;
  const { page, shows } = await openTab((await spawnDashboard(node)).url, "");
  await shows(`Cannot use the node at ${node}`, page.getByRole("alert"));
});
