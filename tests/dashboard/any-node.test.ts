// All that the page does without a localnet's controls. With POCKETD set, it runs against pocketd too.

import { rpc } from "@satchel-chain/client";
import { addressesFor } from "@satchel-chain/core";
import { startDashboard } from "@satchel-chain/dashboard";
import { openEarnings } from "@satchel-chain/earnings";
import { Query as Bank } from "@satchel-chain/x-bank/types";
import { Query as Suppliers } from "@satchel-chain/x-supplier/types";
import type { BrowserContextOptions } from "playwright-core";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { browserSkipReason } from "../support/browser.js";
import { type Scope, suiteScope } from "../support/index.js";
import { CAST, MARKUP, stage, startPocketd, startSatchel, type TestNode } from "./staged-chain.js";
import { SCREENS, SIZES, useBrowser } from "./support.js";

const { owner, application, paid, late, writer } = CAST;
const openTab = useBrowser();

function againstNode(start: (scope: Scope) => Promise<TestNode>) {
  const scope = suiteScope();
  let node: TestNode;
  let story: Awaited<ReturnType<typeof stage>>;
  let origin: string;
  const open = (path: string, options?: BrowserContextOptions) => openTab(origin, path, options);
  const claimOf = ({ address }: { address: string }) => `claims/${story.end}/anvil/${application.address}/${address}`;

  beforeAll(async () => {
    if (browserSkipReason) return;
    node = await start(scope);
    story = await stage(node);
    const dashboard = await startDashboard({ node: node.url });
    scope(dashboard.close);
    origin = dashboard.url;
  });

  test("the index agrees with the node's balances and stakes", async () => {
    const index = openEarnings();
    onTestFinished(index.close);
    await index.sync(rpc(node.url));
    const range = { from: Number(story.start) + 1, to: Number(story.settlement) };
    const change = async (ask: (at: { height: bigint }) => Promise<{ amount: string } | undefined>) =>
      BigInt((await ask({ height: story.settlement }))!.amount) - BigInt((await ask({ height: story.start }))!.amount);
    for (const { address } of [owner, application, paid, late, node.funder]) {
      const { total } = await index.report({ recipient: address, ...range });
      const balance = async (at) => (await node.client.query(Bank).balance({ address, denom: "upokt" }, at)).balance;
      expect(total.paid - total.fees).toBe(await change(balance));
    }
    const stake = async (at) =>
      (await node.client.query(Suppliers).supplier({ operatorAddress: late.address }, at)).supplier?.stake;
    expect((await index.report({ owner: owner.address })).total.slashed).toBe(-(await change(stake)));
  });

  describe.each(SIZES)("on a %s", (size) => {
    const screen = SCREENS[size];

    test("a link follows one relay, and not the other claims of its session", async () => {
      const link = ({ address }) => `claims?service=anvil&sent=${story.start}&supplier=${address}`;
      const { go, card, shows } = await open(link(paid), screen);
      await shows(`Paid in block ${story.settlement}.`);
      expect(await card("Your relay").locator("tbody tr").count()).toBe(1);
      await go(link(late));
      await shows(`Not paid in block ${story.settlement}.`);
    });

    test("a repeated search has a new answer", async () => {
      const { go, heading, search, shows, card } = await open("blocks", screen);
      const memo = `sent from a ${size}`;
      await search(memo);
      await shows("Nothing was found");
      await go("blocks");
      await heading("Blocks");
      await (await story.write(memo)).wait();
      await search(memo);
      await shows(memo, card("Transactions"));
      await (await story.write(`${memo}, again`)).wait();
      await search(memo);
      await shows(`${memo}, again`, card("Transactions"));
    });

    test("losses are on the overview, and an owner goes from its earnings to the claim that lost them", async () => {
      const { page, go, card, press, shows } = await open("", screen);
      await shows("1 claim expired · 320 POKT slashed");
      await go(`accounts/${owner.address}`);
      await shows("2 suppliers", card("Its suppliers"));
      await press(card("Earnings of its suppliers").getByRole("link", { name: /: 0.970200 POKT paid, 320[. ]/ }));
      await page.waitForURL(/day=/);
      await page.reload();
      const expired = page.getByRole("row").filter({ hasText: "No proof" });
      await shows("−320", expired);
      await press(expired.getByRole("link", { name: "Explain" }));
      await page.waitForURL(`**/${claimOf(late)}`);
      await shows("1.260000 POKT goes unpaid, and the penalty is 320 POKT");
    });

    test("Back and reloading keep the place, and lists go both ways", async () => {
      const { page, go, card, click, heading, shows } = await open("blocks?top=50", screen);
      const lists = (height: number) => page.getByRole("link", { name: `${height}`, exact: true }).waitFor();
      await lists(50);
      await click("button", "Older");
      await click("link", "20");
      await heading("Block 20");
      await page.goBack();
      await heading("From block 25 down");
      await page.reload();
      await lists(25);
      await click("button", "Newer");
      await lists(50);

      await go("txs");
      await shows("Café 29");
      await click("button", "Older");
      await shows("Café 0");
      await page.reload();
      await shows("Page 2");
      await page.getByRole("button", { name: "Newer" }).focus();
      await page.keyboard.press("Enter");
      await shows("Café 29");
      await page.locator("button:focus[aria-disabled=true]").waitFor();

      await go("actors");
      await page.getByLabel("Filter suppliers").fill(late.address);
      await card("Suppliers").getByTitle(paid.address).waitFor({ state: "detached" });
      await click("link", "anvil");
      await heading("anvil");
      await page.goBack();
      await card("Suppliers").getByTitle(late.address).waitFor();
      expect(await page.locator("tbody tr").count()).toBe(1);

      await go("params/tokenomics");
      await page.getByLabel("mint_ratio").fill("0.97");
      await shows("1 edited");
      await page.reload();
      expect(await page.getByLabel("mint_ratio").inputValue()).toBe("0.97");
    });

    test("the keyboard goes to a block, and keeps its place on Next", async () => {
      const { page, heading, shows } = await open("", screen);
      await shows("Serving relays");
      await page.keyboard.press("/");
      await page.keyboard.type("3");
      await page.keyboard.press("Enter");
      await heading("Block 3");
      await page.locator("main:focus").waitFor();
      for (const key of ["Tab", "Tab"]) await page.keyboard.press(key);
      for (const height of [4, 5]) {
        await page.keyboard.press("Enter");
        await heading(`Block ${height}`);
      }
    });

    test("things are found", async () => {
      const { page, go, card, heading, search, shows } = await open("actors", screen);
      await shows("+4");
      await search("CAFE 12");
      await shows("Café 12");
      await search("7");
      await shows("It is also the height of block 7");
      await search(story.failed.toLowerCase());
      await heading("Transaction");
      await shows("Failed");
      await go(`accounts/${writer.address}`);
      await shows("Failed", card("Latest transactions"));
      const { account, validator } = addressesFor("pokt");
      await search(validator.fromBinary(account.toBinary(node.funder.address)));
      await page.waitForURL(`**/accounts/${node.funder.address}`);
    });

    test("the timeline has block numbers, and the charts answer", async () => {
      const { page, press, shows, card } = await open("", screen);
      const session = page.getByRole("listitem").filter({ hasText: "Starts in" });
      await press(session);
      await shows(/^Relays\s\d+–\d+ · Claims\s\d+–\d+ · Proofs\s\d+–\d+ · Settlement\s\d+$/, page.locator("li:focus"));
      await page.getByRole("slider")[size === "phone" ? "tap" : "hover"]({ position: { x: 1, y: 20 } });
      await shows(/from block (\d+) to \1$/, card("Supply"));
    });

    test("Explain has the session, each share and the totals, and no page mixes POKT with upokt", async () => {
      const { page, go, card, click, heading, loaded, shows } = await open(claimOf(paid), screen);
      await shows(`${story.number}, blocks ${story.start} to ${story.end}`);
      const payments = card("Who was paid");
      await shows("0.705600", payments.getByRole("row").filter({ hasText: "Supplier: 80% of 70% of 1.260000 POKT" }));
      await shows("0.018900", payments.getByRole("row").filter({ hasText: "Service owner: 15% of 0.126000 POKT" }));
      await shows("To the supplier's shareholders 0.970200 POKT", payments);
      await shows("In all 1.512000 POKT", payments);

      const expectOnlyPokt = async (title: string) => {
        await heading(title);
        await loaded();
        const text = await page.locator("main").innerText();
        expect([text.includes("POKT"), text.match(/.{0,40}\d ?upokt/)?.[0]], title).toEqual([true, undefined]);
      };
      await expectOnlyPokt("Claim");
      await go(`settlements/${story.settlement}`);
      await expectOnlyPokt(`Settlement in block ${story.settlement}`);
      await go(`accounts/${paid.address}`);
      await expectOnlyPokt("Account");
      await card("Latest transactions").getByRole("link").nth(1).click();
      await expectOnlyPokt("Transaction");
      await go(`txs/${story.failed}`);
      await shows("Failed");
      await expectOnlyPokt("Transaction");
      await click("link", "Overview");
      await expectOnlyPokt("Overview");
    });

    test("a bad parameter is refused with its cause", async () => {
      const { page, go, card, click, shows } = await open("params", screen);
      for (const [module, name, value, cause] of [
        ["tokenomics", "mint_ratio", "0,2", "expected a number with a point, as in 0.2"],
        ["tokenomics", "mint_allocation_percentages.dao", "0.2", "the portions must add up to 1, not 1.1"],
        ["application", "min_stake", "20,000upokt", "a number has no commas: write 20000upokt"],
        ["application", "min_stake", "20pokt", 'the denomination is "pokt", not upokt'],
        ["shared", "num_blocks_per_session", "0", "num_blocks_per_session: must be at least 1, not 0"],
      ] as const) {
        await go(`params/${module}`);
        await page.getByLabel(name).fill(value);
        await shows(cause, card("Preview"));
        expect(await page.getByRole("button", { name: "Download" }).isDisabled()).toBe(true);
        await click("button", "Discard");
      }
    });
  });

  test("every view fits a phone", async () => {
    const { page, go, heading, loaded } = await open("", SCREENS.phone);
    for (const [path, title] of [
      ["", "Overview"],
      [claimOf(paid), "Claim"],
      [`settlements/${story.settlement}`, `Settlement in block ${story.settlement}`],
      [`accounts/${owner.address}`, "Its suppliers"],
      ["earnings", "Earnings"],
      [`accounts/${paid.address}`, "Earnings as a supplier"],
      [`txs/${story.failed}`, "Transaction"],
      ["history", "History"],
    ] as const) {
      await go(path);
      await heading(title);
      await loaded();
      expect(await page.evaluate("document.documentElement.scrollWidth - innerWidth"), path).toBe(0);
    }
  });

  test("markup in a memo or a card stays text", async () => {
    const { page, go, shows } = await open("search?text=onerror");
    const expectText = async (text: string) => {
      await page.reload();
      await shows(text);
      expect(await page.locator("main").locator("img, script, b").count(), page.url()).toBe(0);
      expect(await page.title()).not.toBe("ran");
    };
    await expectText(`${MARKUP}\\u202e`);
    const links = await page.locator("tbody a").evaluateAll((all) => all.map((link) => link.getAttribute("href")!));
    expect(links.map((link) => link.split("/")[1])).toEqual(["txs", "accounts", "blocks"]);
    for (const link of links) {
      await go(link.slice(2));
      await expectText(`${MARKUP}\\u202e`);
    }
    await go("services/anvil");
    await expectText("<b>bold</b>");
  });

  test("a node that is frozen is not called live, on either screen", async () => {
    const tabs = await Promise.all(SIZES.map((size) => open("", SCREENS[size])));
    const allShow = (text: RegExp) => Promise.all(tabs.map(({ shows }) => shows(text)));
    await allShow(/^Live/);
    onTestFinished(() => node.signal?.("SIGCONT"));
    // A node in this process cannot be stopped, so there the page's requests are held.
    if (node.signal) node.signal("SIGSTOP");
    else await Promise.all(tabs.map(({ page }) => page.route("**/api/head", () => {})));
    await allShow(/^Offline/);
    await allShow(/^Reconnecting/);
  });
}

describe("against Satchel", () => againstNode(startSatchel));

describe.skipIf(!process.env.POCKETD)("against pocketd (set POCKETD to run it)", () => {
  describe("with its transaction index", () => againstNode((scope) => startPocketd(scope, "kv")));
  describe("without its transaction index", () => againstNode((scope) => startPocketd(scope, "null")));
});
