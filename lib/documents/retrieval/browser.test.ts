import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { describe, expect, test, vi } from "vitest";
import { serve, STRING } from "./fixtures/places.ts";
import "./fixtures/matchers.ts";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const FOR_SERVERS = ["./fastify", "./lambda", "./unplugin"];
const entryPoints = Object.keys(exports)
  .filter((path) => !FOR_SERVERS.includes(path))
  .map((path) => `jsonverdict${path.slice(1)}`);

/** esbuild fails on a Node module when it bundles for browsers. */
const bundle = (entryPoint, options = {}) =>
  build({
    stdin: { contents: `export * from "${entryPoint}";`, resolveDir: "." },
    bundle: true,
    platform: "browser",
    globalName: "library",
    write: false,
    metafile: true,
    logLevel: "silent",
    ...options,
  });

test.each(entryPoints)("a browser bundle of %s holds no Node module", async (entryPoint) => {
  const { inputs, outputs } = (await bundle(entryPoint)).metafile;
  expect(Object.keys(inputs).filter((path) => /platform-node|\(disabled\)/.test(path))).toEqual([]);
  expect(Object.values(outputs).flatMap(({ imports }) => imports)).toEqual([]);
});

test("a bundle for workerd holds none, even with Node compatibility", async () => {
  const { inputs } = (
    await bundle("jsonverdict", {
      platform: "neutral",
      mainFields: ["main"],
      conditions: ["workerd", "node"],
    })
  ).metafile;
  expect(Object.keys(inputs)).toContain("dist/lib/documents/retrieval/platform-web.js");
});

describe("with only the globals of a page", () => {
  async function loadInPage(globals) {
    const [{ text }] = (await bundle("jsonverdict")).outputFiles;
    const web = {
      URL,
      Headers,
      Response,
      Blob,
      TextDecoder,
      AbortController,
      performance,
      setTimeout,
      clearTimeout,
      fetch,
    };
    return runInNewContext(`${text}; library`, { ...web, ...globals });
  }

  test("a path is relative to the page", async () => {
    const { origin } = await serve({ "/app/a.json": { $ref: "../b.json" }, "/b.json": STRING });
    const { validate } = await loadInPage({ document: { baseURI: `${origin}/app/index.html` } });
    await expect(validate("a.json")).toAcceptOnlyStrings();
  });

  test("there are no files", async () => {
    const { validate } = await loadInPage({});
    await expect(validate("file:///a.json")).rejects.toThrow("no files to read");
    await expect(validate("a.json")).rejects.toThrow("Register it");
  });

  test("a redirect that the browser hides is followed only if any destination is safe", async () => {
    const { origin } = await serve();
    const hidden = Object.defineProperty(Response.error(), "type", { value: "opaqueredirect" });
    const fetch = vi.fn(async (_, { redirect }) => (redirect === "manual" ? hidden : Response.json(STRING)));
    const { createRegistry } = await loadInPage({ fetch });
    for (const options of [{}, { allow: ["*"], headers: () => ({}) }, { allow: ["*"], retrieve: fetch }])
      await expect(createRegistry(options).validate(`${origin}/a`)).rejects.toThrow("it redirects");
    expect(fetch).toHaveBeenCalledTimes(3);
    await expect(createRegistry({ allow: ["*"] }).validate(`${origin}/a`)).toAcceptOnlyStrings();
  });
});
