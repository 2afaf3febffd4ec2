import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, onTestFinished, test } from "vitest";
import { serveSite, type Site } from "./site.ts";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

const HOW_TO_GET =
  'Chromium was not found. Install it (on Debian, "apt-get install chromium"), or set CHROMIUM to its path.';

function findChromium(): string | undefined {
  const { CHROMIUM, PATH = "" } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => COMMANDS.map((command) => join(folder, command)));
  return (CHROMIUM ? [CHROMIUM] : onPath).find(existsSync);
}

export interface Visit {
  readonly page: Page;
  /** Uncaught exceptions and errors on the console, which include violations of the policy. */
  readonly errors: readonly string[];
}

/** Serves a site and opens one of its paths, until the end of the test. */
export type Open = (
  site: Site,
  policy: string,
  options?: BrowserContextOptions & { path?: string },
) => Promise<Visit>;

/** Defines tests in headless Chromium. Without it they are one test, which skips, or fails under `REQUIRE_BROWSER`. */
export function withBrowser(title: string, define: (open: Open) => void): void {
  const executablePath = findChromium();
  describe(title, () => {
    if (executablePath === undefined) {
      // oxlint-disable-next-line vitest/expect-expect -- it stands in for the tests that cannot run
      test("needs Chromium", (context) => {
        if (process.env.REQUIRE_BROWSER) throw new Error(HOW_TO_GET);
        context.skip(HOW_TO_GET);
      });
      return;
    }

    let browser: Browser;
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    });
    afterAll(() => browser.close());

    define(async (site, policy, { path = "", ...options } = {}) => {
      const { server, url } = await serveSite(site, policy, 0);
      const page = await browser.newPage(options);
      onTestFinished(async () => {
        await page.close();
        server.close();
      });
      const errors: string[] = [];
      page.on("pageerror", (error) => errors.push(error.message));
      page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      await page.goto(url + path);
      return { page, errors };
    });
  });
}
