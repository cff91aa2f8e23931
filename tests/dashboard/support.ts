import type { Browser, BrowserContextOptions, Locator } from "playwright-core";
import { beforeAll, beforeEach, expect, onTestFinished } from "vitest";
import { browserSkipReason, launchBrowser } from "../support/browser.js";
import { suiteScope } from "../support/index.js";

export const SCREENS = {
  desktop: { viewport: { width: 1280, height: 800 } },
  phone: { viewport: { width: 390, height: 800 }, hasTouch: true },
} satisfies Record<string, BrowserContextOptions>;

export const SIZES = ["desktop", "phone"] as const;

/** Starts a browser for the file's tests, or skips them. It gives the function that opens a dashboard in a new tab. */
export function useBrowser() {
  const scope = suiteScope();
  let browser: Browser;
  beforeAll(async () => {
    if (!browserSkipReason) browser = await launchBrowser(scope);
  });
  beforeEach(({ skip }) => skip(browserSkipReason !== undefined, browserSkipReason));

  /** Whatever a test does, the page must throw nothing, keep to its policy, and ask no other origin. */
  return async function open(origin: string, path: string, options: BrowserContextOptions = {}) {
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
    const go = (to: string) => page.goto(`${origin}/#/${to}`);
    const press = (target: Locator) => (options.hasTouch ? target.tap() : target.click());
    await go(path);
    return {
      ...{ page, go, press },
      card: (name: string) => page.getByRole("region", { name, exact: true }),
      click: (role: "button" | "link", name: string) => press(page.getByRole(role, { name, exact: true })),
      heading: (name: string) => page.getByRole("heading", { name, exact: true }).waitFor(),
      shows: (text: string | RegExp, within: Locator = page.locator("body")) =>
        within.getByText(text).filter({ visible: true }).first().waitFor(),
      loaded: () => page.getByLabel("Loading").first().waitFor({ state: "detached" }),
      async search(text: string) {
        await page.getByRole("searchbox", { name: "Search" }).fill(text);
        await page.keyboard.press("Enter");
      },
    };
  };
}
