import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { transformSync } from "esbuild";
import Fastify from "fastify";
import { describe, expect, test } from "vitest";
import { BUILDS, project } from "./fixtures/project.ts";

// The last TypeScript that has a JavaScript API comes with this package.
const TYPESCRIPT = createRequire(import.meta.resolve("@arethetypeswrong/core")).resolve("typescript");
const typescript = createRequire(import.meta.url)(TYPESCRIPT);

const SCHEMA = { type: "object", properties: { city: { type: "string" } } };
const CALL = 'require("./addr.schema.json")';

/** Bundles each source as a file of its own, and gives what each has put in `exports.value`, and the warnings. */
async function build(bundler, sources, { extension = "cjs", rules = [] } = {}) {
  const folder = project({
    "addr.schema.json": JSON.stringify(SCHEMA),
    "own.schema.json": '{ "default": 1, "type": "integer" }',
    "any.schema.json": "true",
    "sets/addr.schema.json": JSON.stringify(SCHEMA),
    "ts-loader.cjs": `module.exports = (text) => require(${JSON.stringify(TYPESCRIPT)}).transpile(text, { module: "commonjs" });`,
    ...Object.fromEntries(sources.map((source, index) => [`${index}.${extension}`, source])),
    "all.cjs": `module.exports = [${sources.map((_, index) => `require("./${index}.${extension}").value`).join()}];`,
    "main.js": 'export { default } from "./all.cjs";',
  });
  const logged = [];
  const built = await BUILDS[bundler](folder, { declarations: false }, (config) => {
    if (bundler === "vite") config.build.rolldownOptions = { onLog: (_, log) => logged.push(log) };
    if (bundler === "webpack") config.module = { rules };
  });
  const warnings = ((built.compilation ?? built).warnings ?? logged).map(
    ({ text, message }) => text ?? message,
  );
  const { default: values } = await import(pathToFileURL(join(folder, "out/main.mjs")).href);
  return { values, warnings: warnings.filter((warning) => warning.includes("require()")) };
}

/** The sources whose value is not the schema, or makes stock Fastify misjudge a member that it requires. */
async function misjudged(values, sources) {
  const wrong = [];
  for (const [index, source] of sources.entries()) {
    const addr = values[index];
    const app = Fastify();
    app.post(
      "/",
      { schema: { body: { type: "object", required: ["addr"], properties: { addr } } } },
      () => "",
    );
    const post = async (payload) => (await app.inject({ method: "POST", url: "/", payload })).statusCode;
    if (!isDeepStrictEqual([addr, await post({}), await post({ addr: {} })], [SCHEMA, 400, 200]))
      wrong.push(source);
  }
  return wrong;
}

async function faultsOf(bundler, sources, options?) {
  const { values, warnings } = await build(bundler, sources, options);
  return [...warnings, ...(await misjudged(values, sources))];
}

const IMPORTS = [
  'import schema from "./addr.schema.json"; export const value = schema;',
  'import schema, { is } from "./addr.schema.json"; export const value = is({}) && schema;',
  'import * as all from "./addr.schema.json"; export const value = all.is({}) && all.default;',
  'export { default as value } from "./addr.schema.json";',
];

describe.each(["vite", "webpack", "esbuild"])("%s", (bundler) => {
  test("a required schema has no `default` for Fastify to fill in", async () => {
    expect(
      await faultsOf(bundler, [
        `exports.value = ${CALL};`,
        `const addr = ${CALL}; exports.value = addr.is({}) && addr;`,
        `const addr = ${CALL}; // addr.default\nexports.value = { addr, text: "addr.default" }.addr;`,
        `const addr = ${CALL}, other = { addr: {} }; other.addr.default; exports.value = addr;`,
        `const addr = ${CALL}; addr.properties.default; exports.value = addr;`,
        `require("./own.schema.json").default; exports.value = ${CALL};`,
        `const m = ${CALL}; exports.value = m.default ?? m;`,
        `const m = ${CALL}; exports.value = m && m.__esModule ? m.default : m;`,
      ]),
    ).toEqual([]);
  });

  test("a file that reads `default` gets the schema there", async () => {
    expect(
      await faultsOf(bundler, [
        `exports.value = ${CALL}.default;`,
        `exports.value = require( /* c */ './addr.schema.json' )\r\n  ?.["default"];`,
        `exports.value = (${CALL}).default || {};`,
        `const {\n  is,\n  default: schema,\n} = ${CALL}; exports.value = is({}) && schema;`,
        `const addr = ${CALL}\nexports.value = { addr: addr.default }.addr; // the addr`,
        `let $m; $m = ${CALL}; const { "default": schema } = $m; exports.value = $m && schema;`,
        `const { is } = ${CALL}; exports.value = is({}) && ${CALL}.default;`,
        `exports.value = require("./any.schema.json").default === true && ${CALL}.default;`,
        `exports.value = require("./own.schema.json").default === 1 && ${CALL}.default;`,
      ]),
    ).toEqual([]);
  });

  test("a file that does both gets `default` and a warning", async () => {
    const sources = [
      `exports.value = ${CALL}.default; exports.other = ${CALL};`,
      `const addr = ${CALL}; exports.value = addr.default; exports.other = addr;`,
    ];
    const { values, warnings } = await build(bundler, sources);
    expect(warnings).toEqual([expect.stringContaining("addr.schema.json, and also uses the whole value")]);
    expect(await misjudged(values, sources)).toEqual([]);
  });

  test("an import that has been compiled to `require` works", async () => {
    expect(
      await faultsOf(
        bundler,
        IMPORTS.flatMap((source) => [
          typescript.transpile(source, { module: "commonjs", esModuleInterop: true }),
          typescript.transpile(source, { module: "commonjs", esModuleInterop: false }),
          transformSync(source, { format: "cjs" }).code,
        ]),
      ),
    ).toEqual([]);
  });
});

test("TypeScript's annotations hide no read of `default`", async () => {
  expect(
    await faultsOf(
      "esbuild",
      [
        `export const value = (${CALL} as { default: object }).default;`,
        `const m: Record<string, object> = ${CALL}; export const value = (m as any).default;`,
        `import m = ${CALL}; export const value = m!.default;`,
        `import type { Instance } from "./addr.schema.json"; export const value: Instance = ${CALL};`,
      ],
      { extension: "ts" },
    ),
  ).toEqual([]);
});

test("webpack takes the imports that a loader compiles to `require`", async () => {
  expect(
    await faultsOf("webpack", IMPORTS, {
      extension: "ts",
      rules: [{ test: /\.ts$/, use: "./ts-loader.cjs" }],
    }),
  ).toEqual([]);
});

test("webpack decides for each file that computes a name", async () => {
  const call = "require(`./sets/${name}.schema.json`)";
  const context = String.raw`const load = require.context("./sets", false, /\.json$/);`;
  const sources = [
    `exports.value = ((name) => ${call}.default)("addr");`,
    `exports.value = ((name) => ${call})("addr");`,
    `${context} exports.value = load(load.keys()[0]).default;`,
    `${context} exports.value = load(load.keys()[0]);`,
  ];
  expect(await faultsOf("webpack", sources)).toEqual([]);
});
