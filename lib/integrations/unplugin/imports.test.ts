// What worked without the plugin works with it. Where a bundler reads JSON itself, its own result is the expected one.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { BUILDS, project, run, write } from "./fixtures/project.ts";

const TEXT = `{
  "$schema": "https://json-schema.org/draft/2020-12/schema",
  "title": "Tag",
  "description": "Only in the JSON",
  "enum": ["a", "b"],
  "default": "a",
  "x-order": 1,
  "Object": 2,
  "x-limits": { "most": 9223372036854775807 }
}`;
const SCHEMA = JSON.parse(TEXT);
const YAML = "title: Name\ntype: string\n";

const tagProject = (main, files = {}) =>
  project({ "tag.schema.json": TEXT, "name.schema.yaml": YAML, "main.js": main, ...files });

async function resultOf(bundler, main, { files, options, adjust } = {}) {
  const folder = tagProject(main, files);
  await BUILDS[bundler](folder, options, adjust);
  return run(folder);
}

/** Builds without the plugin and with it, expects the same of both, and gives that. */
async function unchanged(bundler, main, { adjust, ...rest } = {}) {
  const remove = (config) => (config.plugins.shift(), adjust?.(config));
  const without = await resultOf(bundler, main, { ...rest, adjust: remove });
  expect(await resultOf(bundler, main, { ...rest, adjust })).toEqual(without);
  return without;
}

const outputOf = (folder) =>
  readdirSync(join(folder, "out"))
    .map((name) => readFileSync(join(folder, "out", name), "utf8"))
    .join("");

const READERS_OF_JSON = ["vite", "webpack", "esbuild"];

describe.each(Object.keys(BUILDS))("%s", (bundler) => {
  const check = READERS_OF_JSON.includes(bundler) ? unchanged : resultOf;

  test("a schema's keys are imported by name", async () => {
    const main = `import schema, { title, $schema, description } from "./tag.schema.json";
      import * as all from "./tag.schema.json";
      const later = await import("./tag.schema.json");
      export const result = [schema, title, $schema, description, all.title, later.title, later.default];`;
    const { title, $schema, description } = SCHEMA;
    expect(await check(bundler, main)).toEqual([SCHEMA, title, $schema, description, title, title, SCHEMA]);
  });

  test("so are keys that are no identifiers, reserved words or the names of globals", async () => {
    const main = `import schema, { "x-order" as order, Object as global, enum as values, errors } from "./odd.schema.json";
      export const result = [order, global, values === schema.enum, errors({}).length, Object.keys(schema)];`;
    const text = '{ "x-order": 1, "Object": 2, "enum": [0], "__proto__": {}, "": 3, "\\ud800": 4 }';
    const files = { "odd.schema.json": text };
    expect(await resultOf(bundler, main, { files })).toEqual([1, 2, true, 1, Object.keys(JSON.parse(text))]);
  });

  test("an import of type json gives the schema and the validator", async () => {
    const main = `import schema, { is } from "./tag.schema.json" with { type: "json" };
      const later = await import("./tag.schema.json", { with: { type: "json" } });
      import { errors } from "./tag.js";
      export const result = [schema, later.default, is("a"), later.is("c"), errors("c").length];`;
    const files = { "tag.js": 'export * from "./tag.schema.json" with { type: "json" };' };
    expect(await resultOf(bundler, main, { files })).toEqual([SCHEMA, SCHEMA, true, false, 1]);
  });

  test("the validator keeps its names, with a warning where the schema has the same", async () => {
    const folder = tagProject(
      `import schema, { is, errors } from "./own.schema.json";
      export const result = [schema.is, schema.errors, is(1), errors(1).length];`,
      { "own.schema.json": '{ "is": "data", "errors": [], "type": "string" }' },
    );
    const logged = [];
    const onLog = (_, { message }) => logged.push(message);
    const built = await BUILDS[bundler](folder, {}, (config) => {
      if (bundler === "rollup") Object.assign(config, { logLevel: "warn", onLog });
      if (bundler === "vite") config.build.rolldownOptions = { onLog };
    });
    const warnings = (built.compilation ?? built).warnings?.map(({ text, message }) => text ?? message);
    for (const key of ["is", "errors"])
      expect((warnings ?? logged).join()).toContain(`own.schema.json: importing "${key}"`);
    expect(run(folder)).toEqual(["data", [], false, 1]);
  });

  test.each([
    ["is, errors", [true, false, false]],
    ["title", [false, true, false]],
  ])("a bundle that imports { %s } carries nothing else", async (names, expected) => {
    const folder = tagProject(`export { ${names} } from "./tag.schema.json";`);
    await BUILDS[bundler](folder, {}, (config) => delete config.optimization);
    const output = outputOf(folder);
    expect(["instanceLocation", "Tag", SCHEMA.description].map((text) => output.includes(text))).toEqual(
      expected,
    );
  });
});

describe.each(READERS_OF_JSON)("%s", (bundler) => {
  test("`require` gives the schema itself, whatever its keys", async () => {
    const files = {
      "own.schema.json": '{ "is": "data" }',
      "any.schema.json": "true",
      "required.cjs": `const own = require("./own.schema.json");
        module.exports = [require("./tag.schema.json"), require("./tag.schema.json").title, own, own.is,
          Object.keys(own).includes("default"), require("./any.schema.json")];`,
    };
    const main = 'export { default as result } from "./required.cjs";';
    const expected = [SCHEMA, "Tag", { is: "data" }, "data", false, true];
    expect(await unchanged(bundler, main, { files })).toEqual(expected);
  });

  test("what is required also has the validator", async () => {
    const files = {
      "package.json": '{ "imports": { "#tag": "./tag.schema.json" } }',
      "required.cjs": 'exports.tag = require("#tag"); exports.name = require("./name.schema.yaml");',
    };
    const main = `import schema from "./name.schema.yaml";
      import required from "./required.cjs";
      const { tag, name } = required;
      export const result = [!("default" in name) && tag.default === "a" && !("is" in schema), tag.is("a"), tag.errors("c").length, name, name.is(1)];`;
    expect(await resultOf(bundler, main, { files })).toEqual([true, true, 1, parse(YAML), false]);
  });

  test("a specifier needs no extension, and may be computed", async () => {
    const files = {
      "package.json": '{ "imports": { "#tag": "./tag.schema.json" } }',
      "sets/a.schema.json": '{ "title": "A", "type": "null" }',
    };
    const main = `import { is } from "#tag";
      import { errors } from "./tag.schema";
      const load = (name) => import(\`./sets/\${name}.schema.json\`);
      const computed = await load("a");
      export const result = [is("a"), errors("c").length, computed.title, computed.is(null)];`;
    expect(await resultOf(bundler, main, { files })).toEqual([true, 1, "A", true]);
  });
});

test.each([
  ["vite", "?raw", TEXT],
  ["webpack", "?v=2", SCHEMA],
  ["esbuild", "?v=2", SCHEMA],
])("%s keeps an import with %s, even where `include` matches it", async (bundler, query, expected) => {
  const main = `export { default as result } from "./tag.schema.json${query}";`;
  expect(await unchanged(bundler, main, { options: { include: /\.schema\./ } })).toEqual(expected);
});

test.each(["webpack", "esbuild"])("%s imports a schema as text and as bytes", async (bundler) => {
  const main = `import text from "./name.schema.yaml" with { type: "text" };
    import bytes from "./tag.schema.json" with { type: "bytes" };
    export const result = [text, bytes.length];`;
  const adjust = (config) => bundler === "esbuild" && (config.target = "node20");
  expect(await unchanged(bundler, main, { adjust })).toEqual([YAML, TEXT.length]);
});

test.each(["webpack", "esbuild"])(
  "%s has the keys of a schema that is required by a computed name",
  async (bundler) => {
    const files = {
      "sets/a.schema.json": '{ "title": "A" }',
      "required.cjs": "module.exports = (name) => require(`./sets/${name}.schema.json`);",
    };
    const main = 'import load from "./required.cjs"; export const result = load("a").title;';
    expect(await unchanged(bundler, main, { files })).toBe("A");
  },
);

test("esbuild takes the older `assert`, and a target without quoted names of exports", async () => {
  const main = `import schema from "./tag.schema.json" assert { type: "json" };
    export const result = schema, later = () => import("./tag.schema.json"),
      asserted = () => import("./user.schema.json", { assert: { type: "json" } });`;
  const adjust = (config) =>
    Object.assign(config, {
      target: "es2020",
      splitting: true,
      outfile: undefined,
      outdir: "out",
      outExtension: { ".js": ".mjs" },
    });
  expect(await unchanged("esbuild", main, { adjust })).toEqual(SCHEMA);
});

test("Vite gives a schema's text and URL, and globs", async () => {
  const main = `import text from "./name.schema.yaml?raw";
    import url from "./tag.schema.json?url";
    const titles = import.meta.glob("./tag.*.json", { eager: true, import: "title" });
    const read = async (url) => (await fetch(url)).json();
    export const result = [text, await read(url), await read(new URL("./tag.schema.json", import.meta.url)), titles];`;
  expect(await unchanged("vite", main)).toEqual([YAML, SCHEMA, SCHEMA, { "./tag.schema.json": "Tag" }]);
});

describe("webpack", () => {
  const withRules = (...rules) => ({ adjust: (config) => (config.module = { rules }) });

  test("emits the file of a `new URL()`, beside the module of an import", async () => {
    const folder = tagProject(`import { is } from "./tag.schema.json";
      export const result = [is("a"), new URL("./tag.schema.json", import.meta.url), new URL("./name.schema.yaml", import.meta.url)];`);
    await BUILDS.webpack(folder);
    const [verdict, ...urls] = run(folder);
    expect([verdict, ...urls.map((url) => readFileSync(new URL(url), "utf8"))]).toEqual([true, TEXT, YAML]);
  });

  const files = {
    "raw-loader.cjs": "module.exports = (text) => `export default ${JSON.stringify(text)}`;",
    "yaml-loader.cjs": `const { parse } = require(${JSON.stringify(join(process.cwd(), "node_modules/yaml"))});
      module.exports = (text) => \`export default \${JSON.stringify(parse(text))}\`;`,
  };

  test.each([
    ["a query's rule", "./name.schema.yaml?raw", { resourceQuery: /raw/, type: "asset/source" }],
    ["an asset's rule", "./name.schema.yaml", { test: /\.yaml$/, type: "asset/source" }],
    ["an asset's loader", "./name.schema.yaml", { test: /\.yaml$/, use: "./raw-loader.cjs" }],
    ["a loader in the import", "./raw-loader.cjs!./name.schema.yaml", {}],
  ])("gives the text that %s asks for", async (_, specifier, rule) => {
    const main = `export { default as result } from "${specifier}";`;
    expect(await unchanged("webpack", main, { files, ...withRules(rule) })).toBe(YAML);
  });

  test.each([
    ["loader", { use: "./yaml-loader.cjs" }],
    ["parser", { type: "json", parser: { parse } }],
  ])("builds validators beside a %s for YAML", async (_, rule) => {
    const main = `import schema, { is } from "./name.schema.yaml";
      import data from "./data.yaml";
      export const result = [schema.title, is(1), data];`;
    const setting = { files: { ...files, "data.yaml": "a: 1" }, ...withRules({ test: /\.yaml$/, ...rule }) };
    expect(await resultOf("webpack", main, setting)).toEqual(["Name", false, { a: 1 }]);
  });
});

describe.each(["rollup", "vite"])("%s", (bundler) => {
  const yamlPlugin = {
    name: "yaml",
    transform: (text, id) => (id.endsWith(".yaml") ? `export default ${JSON.stringify(parse(text))}` : null),
  };

  test.each(["unshift", "push"])("builds validators beside a plugin for YAML (%s)", async (add) => {
    const main = `import { is, title } from "./name.schema.yaml";
      import data from "./data.yaml";
      export const result = [title, is(1), data];`;
    const setting = { files: { "data.yaml": "a: 1" }, adjust: ({ plugins }) => plugins[add](yamlPlugin) };
    expect(await resultOf(bundler, main, setting)).toEqual(["Name", false, { a: 1 }]);
  });

  test("leaves a virtual module to its plugin", async () => {
    const id = "\0virtual:a.schema.json.js";
    const plugin = {
      name: "virtual",
      resolveId: (source) => (source === "virtual" ? id : null),
      load: (loaded) => (loaded === id ? "export const result = 1;" : null),
    };
    const setting = { options: { include: /schema/ }, adjust: ({ plugins }) => plugins.push(plugin) };
    expect(await unchanged(bundler, 'export * from "virtual";', setting)).toBe(1);
  });
});

test("Rollup leaves an import of another type to the plugin for that", async () => {
  const plugin = {
    name: "text",
    transform: (text, _, { attributes }) =>
      attributes.type === "text" ? `export default ${JSON.stringify(text)}` : null,
  };
  const main = 'export { default as result } from "./name.schema.yaml" with { type: "text" };';
  expect(await unchanged("rollup", main, { adjust: ({ plugins }) => plugins.push(plugin) })).toBe(YAML);
});

test("Rollup knows a schema by its path, and its cache keeps no old validator", async () => {
  const folder = tagProject('import { is } from "./name.schema.yaml"; export const result = is(1);');
  const { cache } = await BUILDS.rollup(folder, {}, (config) => (config.cache = true));
  expect(cache.modules.map(({ id }) => id)).toContain(join(folder, "name.schema.yaml"));
  write(folder, { "name.schema.yaml": "type: number" });
  await BUILDS.rollup(folder, {}, (config) => (config.cache = cache));
  expect(run(folder)).toBe(true);
});
