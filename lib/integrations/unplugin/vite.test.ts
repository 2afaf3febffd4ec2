// Vite's server, and Vitest, which runs on it.

import { execFile } from "node:child_process";
import { symlinkSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { promisify } from "node:util";
import * as vite from "vite";
import { expect, onTestFinished, test } from "vitest";
import { FILES, project, scratch, viteConfig } from "./fixtures/project.ts";

async function serve(files) {
  const folder = project({ "package.json": '{ "imports": { "#user": "./user.schema.json" } }', ...files });
  const logged = [];
  const log = (message) => logged.push(message);
  const server = await vite.createServer({
    ...viteConfig(folder, { assertFormats: true }),
    customLogger: { ...vite.createLogger("silent"), warn: log, warnOnce: log, error: log },
    resolve: { alias: { "@": folder, "user-schema": join(folder, "user.schema.json") } },
    server: { host: "127.0.0.1", port: 0, ws: false, watch: null },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const get = async (path) => (await fetch(new URL(path, server.resolvedUrls.local[0]))).text();
  return { server, get, logged };
}

const SPECIFIERS = [
  "./parts/name.schema.yaml",
  "@/user.schema.json",
  "user-schema",
  "#user",
  "./user.schema",
];

test("the dependency scan gets past schemas, and the browser gets their modules", async () => {
  const { server, get, logged } = await serve({
    "index.html": '<script type="module" src="/main.js"></script>',
    "node_modules/dependency/index.js": "module.exports = 1;",
    "node_modules/dependency/package.json": '{ "name": "dependency" }',
    "main.js": `import "dependency";
      ${SPECIFIERS.map((specifier, index) => `export { is as is${index} } from "${specifier}";`).join("\n")}
      export * from "./user.schema.json" with { type: "json" };`,
  });
  const optimizer = server.environments.client.depsOptimizer;
  await optimizer.scanProcessing;
  const { discovered, optimized } = optimizer.metadata;
  expect(Object.keys({ ...discovered, ...optimized })).toContain("dependency");

  const main = await get("/main.js");
  // The browser would refuse JavaScript for an import of type json.
  expect(main).not.toMatch(/type: "json"/);
  const urls = main.match(/(?<=from ")[^"]+/g);
  expect(urls).toHaveLength(SPECIFIERS.length + 1);
  for (const url of urls) expect(await get(url)).toContain("export function is(");
  expect(await get(urls[1])).toMatch(/from ?"\/[^"]*lite\.js/);
  expect(await get("/user.schema.json")).toBe(FILES["user.schema.json"]);
  expect(logged).toEqual([]);
});

test("the server runs schemas, and gives their text and URL", async () => {
  const main = `import schema, { is, title } from "#user";
    import text from "./user.schema.json?raw";
    import url from "./user.schema.json?url";
    import plain from "./plain.json";
    const later = await import("@/parts/name.schema.yaml");
    export const result = [schema.title, title, is({ name: "Ada", born: "never" }), later.type, text, url, plain];`;
  const { server } = await serve({ "main.js": main });
  const { result } = await server.ssrLoadModule("/main.js");
  const text = FILES["user.schema.json"];
  expect(result).toEqual(["User", "User", false, "string", text, "/user.schema.json", { is: "data" }]);
});

test("the server loads a schema by its URL, though another refers to it", async () => {
  const { server } = await serve({});
  const user = await server.ssrLoadModule("/user.schema.json");
  const name = await server.ssrLoadModule("/parts/name.schema.yaml");
  expect([user.is({}), name.is("Ada")]).toEqual([false, true]);
});

symlinkSync(resolve("node_modules/vitest"), join(scratch, "node_modules/vitest"), "junction");

test.each([
  ["user.schema.json", ["user.test.js"]],
  ["parts/name.yaml", ["name.test.js", "user.test.js"]],
])("`vitest related %s` runs %j", async (file, expected) => {
  const testOf = (path) => `import { is } from "${path}"; test("refuses", () => expect(is(1)).toBe(false));`;
  const cwd = project({
    "vitest.config.mjs": `import jsonverdict from "jsonverdict/unplugin";
      export default { plugins: [jsonverdict.vite()], test: { globals: true } };`,
    "parts/name.schema.yaml": "$ref: name.yaml",
    "parts/name.yaml": "type: string",
    "other.schema.json": "false",
    "user.test.js": testOf("./user.schema.json"),
    "name.test.js": testOf("./parts/name.schema.yaml"),
    "other.test.js": testOf("./other.schema.json"),
  });
  const command = [resolve("node_modules/vitest/vitest.mjs"), "related", file, "--run", "--reporter=json"];
  const { stdout } = await promisify(execFile)(process.execPath, [...command, "--configLoader=native"], {
    cwd,
  });
  const { testResults, numPassedTests } = JSON.parse(stdout);
  expect(testResults.map(({ name }) => basename(name)).toSorted()).toEqual(expected);
  expect(numPassedTests).toBe(expected.length);
});
