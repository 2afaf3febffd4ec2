import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const SERVE = ["--import", "tsx", "examples/playground/serve.ts"];

test("the command serves the page on loopback, with its policy, and no other file", async () => {
  const child = spawn(process.execPath, [...SERVE, "--port", "0"]);
  onTestFinished(() => child.kill());
  const [printed] = await once(child.stdout, "data");
  const url = new URL(/http\S+/.exec(printed)[0]);
  expect(url.hostname).toBe("127.0.0.1");

  expect(await (await fetch(`${url}?query`)).text()).toContain("<title>jsonverdict playground</title>");
  const { headers } = await fetch(`${url}worker.js`);
  expect(headers.get("content-security-policy")).toContain("default-src 'none'");
  expect((await fetch(`${url}main.ts`)).status).toBe(404);

  const second = spawnSync(process.execPath, [...SERVE, "--port", url.port], { encoding: "utf8" });
  expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining("Choose another port") });
});

test("--out writes the files for a static host", () => {
  const folder = mkdtempSync(join(tmpdir(), "jsonverdict-playground-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  expect(spawnSync(process.execPath, [...SERVE, "--out", join(folder, "site")]).status).toBe(0);
  expect(readdirSync(join(folder, "site")).sort()).toEqual([
    "icon.svg",
    "index.html",
    "main.js",
    "style.css",
    "worker.js",
  ]);
});
