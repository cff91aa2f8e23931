import { readFileSync } from "node:fs";
import { message } from "@satchel-chain/client";
import { coin } from "@satchel-chain/core";
import { devAccount, settlementOf } from "@satchel-chain/devnet";
import { MsgSendSchema } from "@satchel-chain/x-bank/types";
import { MsgAddServiceSchema } from "@satchel-chain/x-service/types";
import { Query as Tokenomics } from "@satchel-chain/x-tokenomics/types";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { beforeAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { type Localnet, QUIET, spawnLocalnet } from "../localnet/support.js";
import { browserSkipReason, launchBrowser } from "../support/browser.js";
import { freePort, spawnSatchel, suiteScope } from "../support/index.js";

const scope = suiteScope();
let browser: Browser;
let localnet: Localnet;

beforeAll(async () => {
  if (browserSkipReason) return;
  [browser, localnet] = await Promise.all([launchBrowser(scope), spawnLocalnet(QUIET, { scope })]);
});
beforeEach(({ skip }) => skip(browserSkipReason !== undefined, browserSkipReason));

/** Whatever a test does, the page must throw nothing, keep to its policy, and ask no other origin. */
async function open(path: string, options: BrowserContextOptions = {}, origin = localnet.urls.dashboard) {
  const page = await browser.newPage(options);
  const faults: string[] = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (line) => line.text().startsWith("Failed to load resource") || faults.push(line.text()));
  page.on("request", (request) => request.url().startsWith(`${origin}/`) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(`${origin}/#/${path}`);
  return page;
}

const card = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const click = (page: Page, role: "button" | "link", name: string) =>
  page.getByRole(role, { name, exact: true }).click();
const shows = (within: Page | Locator, text: string | RegExp) => within.getByText(text).first().waitFor();
const mintRatio = async () => (await localnet.client.query(Tokenomics).params()).params?.mintRatio;

async function spawnDashboard(node: string) {
  const running = spawnSatchel(`dashboard --node ${node} --port 0 --json`);
  const [line] = await running.waitForOutput(/^\{.*\n/);
  return { ...running, url: JSON.parse(line).dashboard as string };
}

test("follows a relay through its claim and proof to its settlement", async () => {
  const page = await open("");
  await shows(page, "No recent settlement");
  await click(page, "button", "Send a relay");
  await shows(page, '"result":"0x');
  await click(page, "link", "Follow its claim");
  const waiting = card(page, "Awaiting settlement");
  await shows(waiting, "No claim is waiting");

  for (const [window, stage] of [
    ["claim-window", "Claimed"],
    ["proof-window", "Proved"],
  ] as const) {
    await localnet.dev("mine", { to: window });
    await localnet.dev("mine", { blocks: 2 });
    await waiting
      .getByRole("row", { name: new RegExp(`^${stage} demo supplier-\\d demo-app 1 0.004200 POKT`) })
      .waitFor();
  }

  await click(page, "button", "Mine to settlement");
  await shows(waiting, "No claim is waiting");
  await click(page, "link", "See where the tokens went");
  const { settled } = settlementOf(await localnet.client.blockResults(await localnet.height()));
  expect(settled).toMatchObject([{ settledUpokt: "4200upokt" }]);
  // 70% of the 4,200 that were burned and minted, and of the 420 of inflation.
  await shows(card(page, "Where the tokens went").getByRole("listitem").filter({ hasText: "Suppliers" }), "0.003234");
  await click(page, "link", "Explain");
  await shows(card(page, "Step by step"), "4,200 upokt is burned");
  expect(await card(page, "Who was paid").locator(`[title="${settled[0]!.supplierOperatorAddress}"]`).count()).toBe(2);
});

test("previews a parameter's change, refuses a bad value, and applies a good one", async () => {
  const page = await open("params/tokenomics");
  const [field, preview] = [page.getByLabel("mint_ratio"), card(page, "Preview")];
  for (const [value, problem] of [
    ["lots", "expected a number"],
    ["7", "Error:"],
  ] as const) {
    await field.fill(value);
    await shows(preview, problem);
    expect(await page.getByRole("button", { name: "Apply" }).isDisabled()).toBe(true);
  }

  await field.fill("0.97");
  await shows(preview.getByRole("insertion"), "0.97");
  expect(await preview.getByRole("deletion").textContent()).toBe("1");
  expect(await mintRatio()).toBe(1);
  await click(page, "button", "Apply");
  await shows(preview, "Nothing is edited");
  expect(await mintRatio()).toBe(0.97);

  await click(page, "link", "Shared");
  await page.getByLabel("supplier_unbonding_period_sessions").fill("3");
  await page.getByLabel("num_blocks_per_session").fill("12");
  await shows(preview.getByRole("insertion"), "12");
  await click(page, "button", "Apply");
  await shows(page, /10 now, and 12 from block \d+/);
  await click(page, "link", "View the transaction");
  await shows(page, "/pocket.shared.MsgUpdateParams");
});

test("markup in a memo or a card stays text", async () => {
  const markup = `<img src=x onerror="document.title='ran'"><script>document.title='ran'</script><b>bold</b>`;
  const signer = devAccount("alice", "pokt");
  const { address } = signer;
  const service = { id: "carded", name: "Carded", ownerAddress: address, computeUnitsPerRelay: 1n };
  const card = new TextEncoder().encode(JSON.stringify({ description: "<b>bold</b>" }));
  const messages = [
    message(MsgSendSchema, { fromAddress: address, toAddress: address, amount: [coin(5n, "upokt")] }),
    message(MsgAddServiceSchema, { ownerAddress: address, service: { ...service, metadata: { card } } }),
  ];
  const pending = await localnet.client.submit({ signer, messages, memo: `${markup}\u202e`, gas: 1_000_000n });
  await localnet.dev("mine");
  const { hash, height } = await pending.wait();

  const page = await open("");
  const withMemo = [`txs/${hash}`, "txs", `blocks/${height}`, `accounts/${address}`, "search?text=onerror"];
  const views = [...withMemo.map((path) => [path, `${markup}\\u202e`]), ["services/carded", "<b>bold</b>"]];
  for (const [path, text] of views) {
    await page.goto(`${localnet.urls.dashboard}/#/${path}`);
    await page.reload();
    await shows(page, text!);
    expect(await page.locator("main").locator("img, script, b").count(), path).toBe(0);
    expect(await page.title()).not.toBe("ran");
  }
});

test("works by keyboard", async () => {
  const page = await open("");
  await shows(page, "Serving relays");
  await page.keyboard.press("/");
  await page.keyboard.type("3");
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "Block 3" }).waitFor();
  await page.locator("main:focus").waitFor();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "Block 2" }).waitFor();
});

test("follows the system's theme, and remembers another", async () => {
  const page = await open("", { colorScheme: "dark" });
  const isDark = async () =>
    /^rgb\(\d\d?,/.test(await page.evaluate("getComputedStyle(document.body).backgroundColor"));
  await shows(page, "Serving relays");
  expect(await isDark()).toBe(true);
  await click(page, "button", "Theme: system");
  await page.reload();
  await shows(page, "Light theme");
  expect(await isDark()).toBe(false);
});

test("every section fits a narrow screen", async () => {
  const page = await open("", { viewport: { width: 340, height: 700 } });
  for (const name of ["Overview", "Claims", "Settlements", "Actors", "Blocks", "Transactions", "Parameters"]) {
    await page.getByRole("navigation", { name: "Sections" }).getByRole("link", { name }).click();
    await page.getByRole("heading", { name, level: 1 }).waitFor();
    await page.getByLabel("Loading").first().waitFor({ state: "detached" });
    expect(await page.evaluate("document.documentElement.scrollWidth"), name).toBe(340);
  }
});

test("`satchel dashboard` only reads, gives a change as a file, and says when it has stopped", async () => {
  const dashboard = await spawnDashboard(localnet.urls.rpc);
  const page = await open("params/supplier", {}, dashboard.url);
  await page.getByLabel("min_stake").fill("5000upokt");
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, "button", "Download")]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8")).body.messages).toMatchObject([
    { "@type": "/pocket.supplier.MsgUpdateParams", params: { min_stake: { amount: "5000" } } },
  ]);
  expect(await page.getByRole("button", { name: /Apply|relay|Mine/ }).count()).toBe(0);

  expect(await dashboard.stop("SIGINT")).toMatchObject({ status: 0, stderr: "" });
  await shows(page.getByRole("alert"), "Reconnecting");
});

test("says why a node cannot be used", async () => {
  const node = `http://127.0.0.1:${await freePort()}`;
  const page = await open("", {}, (await spawnDashboard(node)).url);
  await shows(page.getByRole("alert"), `Cannot use the node at ${node}`);
});
