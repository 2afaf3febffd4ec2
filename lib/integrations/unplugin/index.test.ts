import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join, resolve } from "node:path";
import jsonverdict from "jsonverdict/unplugin";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { TSC } from "../../../test-suite/type-check.ts";
import { BROKEN, BUILDS, project, RESULT, run, scratch } from "./fixtures/project.ts";

describe.each(Object.entries(BUILDS))("%s", (_, build) => {
  test("builds a validator that needs no code generation", async () => {
    const folder = project();
    await build(folder, { assertFormats: true });
    const [result, days] = run(folder, '[m.result, ["2031-02-28", "2031-02-29"].map(m.isDay)]');
    expect([result, days]).toEqual([RESULT, [true, false]]);
  });

  test("names the file and the line of a fault", async () => {
    await expect(build(project(BROKEN))).rejects.toThrow(
      /parts.name\.schema\.yaml:2:1: must be of type integer/,
    );
  });
});

test.each([
  [
    "a syntax error",
    { "user.schema.json": '{\n  "type": object\n}' },
    /user\.schema\.json:2:11: Not valid JSON/,
  ],
  [
    "one in another file",
    { "parts/name.schema.yaml": "a: 1\na: 2" },
    /name\.schema\.yaml:2:1: The key "a" appears twice/,
  ],
  [
    "a missing file",
    { "user.schema.json": '{\n"$ref": "gone.json" }' },
    /user\.schema\.json:2:1: .*gone\.json.*no such file/,
  ],
  [
    "a pointer to nothing",
    { "user.schema.json": '{\n"$ref": "#/nowhere" }' },
    /user\.schema\.json:2:1: .*nowhere/,
  ],
  ["a bad pattern", { "user.schema.json": '{\n\n"pattern": "(" }' }, /user\.schema\.json:3:1: the pattern/],
])("%s is reported where it is", async (_, files, message) => {
  await expect(BUILDS.esbuild(project(files))).rejects.toThrow(message);
});

test("the web is asked only where `allow` says so", async () => {
  const answer = vi.fn((_, response) => response.setHeader("content-type", "application/json").end("{}"));
  const server = createServer(answer);
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  onTestFinished(() => server.close());
  const origin = `http://127.0.0.1:${server.address().port}/`;
  const folder = project({ "user.schema.json": `{ "title": "Remote", "$ref": "${origin}any" }` });

  await expect(BUILDS.esbuild(folder)).rejects.toThrow(/user\.schema\.json:1:22: .*"allow"/);
  expect(answer).not.toHaveBeenCalled();
  await BUILDS.esbuild(folder, { allow: [origin] });
  expect(run(folder)).toEqual(["Remote", true, null]);
});

test("errors name a file from the working directory", async () => {
  const folder = project();
  await BUILDS.esbuild(folder);
  const location = run(folder, "m.location");
  expect(location).toMatch(/^file:\/\/\/\.\.\/.*#\/type$/);
  expect(resolve(location.slice("file:///".length, -"#/type".length))).toBe(
    join(folder, "parts/name.schema.yaml"),
  );
});

test.each(["vite", "webpack", "esbuild"])(
  "%s leaves other files alone, and takes those that it is told to",
  async (name) => {
    const files = {
      "main.js": 'import * as data from "./plain.json"; export const result = typeof data.is;',
    };
    const results = [];
    for (const options of [
      {},
      { include: "plain.json" },
      { include: /\.json$/, exclude: join(scratch, "*/plain.*") },
    ]) {
      const folder = project(files);
      await BUILDS[name](folder, options);
      results.push(run(folder));
    }
    expect(results).toEqual(["string", "function", "string"]);
  },
);

const typeCheck = (cwd, module) =>
  spawnSync(
    process.execPath,
    [TSC, ...`--noEmit --strict --module ${module} --allowArbitraryExtensions use.ts`.split(" ")],
    { cwd, encoding: "utf8" },
  );

test("tsc finds the declarations", async () => {
  const folder = project({
    "use.ts": `import schema, { errors, is, type Instance } from "./user.schema.json";
      import { is as isName } from "./parts/name.schema.yaml";
      export const nameOf = (value: unknown): Instance["name"] =>
        is(value) ? value.name : isName(value) ? value : errors(value)[0].error + schema.title.length;
      // @ts-expect-error
      export const nameless: Instance = {};
      import { $comment, enum as values, Instance as own } from "./keys.schema.json";
      export const keys: ["text", [1], 2] = [$comment, values, own];`,
    "keys.schema.json": '{ "$comment": "text", "enum": [1], "Instance": 2, "is": 3, "default": 1, "x-y": 4 }',
    "main.js": 'import "./user.schema.json"; import "./parts/name.schema.yaml"; import "./keys.schema.json";',
  });
  await BUILDS.esbuild(folder);
  expect(typeCheck(folder, "preserve")).toMatchObject({ stdout: "", status: 0 });
  expect(readFileSync(join(folder, "user.schema.d.json.ts"), "utf8")).toContain("export type Name = string;");
});

test("under `module: nodenext`, a module that exports all of a schema gives its names", async () => {
  const folder = project({
    "package.json": '{ "type": "module" }',
    "user.ts": 'export * from "./user.schema.json" with { type: "json" };',
    "use.ts": `import { errors, is, title, type Instance } from "./user.js";
      import { is as isName } from "./parts/name.schema.yaml";
      import schema from "./user.schema.json" with { type: "json" };
      const nameOf = (value: unknown): Instance["name"] => (is(value) ? value.name : errors(value)[0].error);
      export const result = [title, schema.required[0], nameOf({ name: "Ada" }), isName(1)];
      // @ts-expect-error
      export const nameless: Instance = {};`,
    "main.js": 'export * from "./use.ts";',
  });
  await BUILDS.esbuild(folder);
  expect(typeCheck(folder, "nodenext")).toMatchObject({ stdout: "", status: 0 });
  expect(run(folder)).toEqual(["User", "name", "Ada", false]);
});

test("`declarations: false` writes none", async () => {
  const folder = project();
  await BUILDS.esbuild(folder, { declarations: false });
  expect(existsSync(join(folder, "user.schema.d.json.ts"))).toBe(false);
});

test.each([{ includes: "*.json" }, { include: 1 }, { assertFormats: "yes" }])(
  "%o is refused at once",
  (options) => {
    expect(() => jsonverdict.vite(options)).toThrow(TypeError);
  },
);
