import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { project, serve } from "../fixtures/command.ts";

const HEAD = "info: {title: Pets, version: '1'}\npaths:\n  /pets: {$ref: paths/pets.yaml}\n";
const parts = {
  "paths/pets.yaml":
    "get:\n  responses:\n    '200':\n      description: Fine\n      content:\n        application/json:\n          schema: {$ref: ../Pet.yaml}",
  "Pet.yaml": "properties:\n  id: {maximum: 9007199254740993}\n  __proto__: {$ref: '#'}\ntype: object",
};

describe.concurrent("bundle of an OpenAPI document", () => {
  test.each(["3.0.4", "3.1.2", "3.2.0"])(
    "of %s is valid and works alone, as JSON or YAML",
    async (version) => {
      const { folder, run } = project({ ...parts, "api.yaml": `openapi: ${version}\n${HEAD}` });
      const { stdout } = await run("bundle api.yaml");
      expect(await run("bundle api.yaml -o all.yaml")).toEqual({ status: 0, stdout: "", stderr: "" });
      const yaml = readFileSync(join(folder, "all.yaml"), "utf8");
      expect(yaml).toMatch(/^openapi: /);
      const alone = project({
        "all.json": stdout,
        "all.yaml": yaml,
        "a.jsonl": '{"id":9007199254740993}\n{"id":9007199254740994}\n{"__proto__":1}',
      });
      expect((await alone.run("check all.json all.yaml")).status).toBe(0);
      expect((await alone.run("bundle all.yaml")).stdout).toBe(stdout);
      expect((await alone.report("validate -s all.yaml#/components/schemas/Pet a.jsonl")).places).toEqual([
        "a.jsonl:2:7",
        "a.jsonl:3:14",
      ]);
    },
  );

  test("points at what cannot keep its meaning", async () => {
    const { run } = project({
      ...parts,
      "api.yaml": `openapi: 3.0.4\n${HEAD}`,
      "Pet.yaml": "$schema: http://json-schema.org/draft-07/schema#\nconst: 1",
    });
    expect(await run("bundle api.yaml")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/Pet.yaml:2:8[^]*"const"/),
    });
  });
});

test("bundle tells why it refuses an OpenAPI document", async () => {
  const { run } = project({ "a.yaml": "openapi: 3.1\ninfo: {}", "b.yaml": "swagger: '2.0'\ninfo: {}" });
  expect((await run("bundle a.yaml")).stderr).toContain("must be a string");
  expect((await run("bundle b.yaml")).stderr).toContain("swagger2openapi");
});

test("bundle takes a description from Markdown, and writes text that YAML 1.1 reads too", async () => {
  const { folder, run } = project({
    "api.yaml": 'openapi: 3.1.0\ninfo: {title: "=", version: "a\\u2028\\x85", description: {$ref: about.md}}',
    "about.md": "# Pets",
  });
  expect((await run("bundle api.yaml -o all.yaml")).status).toBe(0);
  expect(readFileSync(join(folder, "all.yaml"), "utf8")).toContain(
    '  title: "="\n  version: "a\\u2028\\u0085"\n  description: "# Pets"\n',
  );
});

test("bundle reads any number of files, but only a thousand documents from the web", async () => {
  const names = Array.from({ length: 1100 }, (_, index) => `${index}.json`);
  const { origin, requests } = await serve(Object.fromEntries(names.map((name) => [`/${name}`, {}])));
  const { run } = project({
    ...Object.fromEntries(names.map((name) => [name, {}])),
    "local.json": { allOf: names.map(($ref) => ({ $ref })) },
    "web.json": { allOf: names.map((name) => ({ $ref: `${origin}/${name}` })) },
  });
  expect(Object.keys(JSON.parse((await run("bundle local.json")).stdout).$defs)).toHaveLength(1100);
  expect(await run("bundle web.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("1000 documents on the web at most"),
  });
  expect(requests).toHaveLength(1000);
});
