import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { InvalidSchemaError, RetrievalError } from "jsonverdict";
import { compileApi, loadApi } from "jsonverdict/openapi";
import { describe, expect, onTestFinished, test } from "vitest";
import { stringify } from "yaml";
import { apiOf, documentOf, integer, json, object, PETS, string, summaryOf } from "../fixtures/apis.ts";

const taking = (schema) => ({ post: { requestBody: json(schema), responses: { 200: json(schema) } } });
const to = ($ref) => ({ $ref });
const accepts = (api, url, body) => api.validateRequest({ method: "POST", url, body }).valid;

/** Writes the files, and gives the path of the first. */
function written(files) {
  const folder = mkdtempSync(join(tmpdir(), "jsonverdict api "));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, value] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof value === "string" ? value : name.endsWith(".json") ? JSON.stringify(value) : stringify(value),
    );
  }
  return join(folder, Object.keys(files)[0]);
}

describe("loadApi", () => {
  test.each(["3.0.4", "3.1.1", "3.2.0"])(
    "follows references through files of JSON and YAML in %s",
    async (openapi) => {
      const api = await loadApi(
        written({
          "api.yaml": documentOf(
            { "/a": to("paths/a.yml"), "/b": taking(to("lost.json")) },
            { openapi, components: { schemas: { Id: integer } } },
          ),
          "paths/a.yml": { parameters: [to("../parts.json#/limit")], ...taking(to("../node.yaml")) },
          "parts.json": {
            limit: { name: "limit", in: "query", schema: to("api.yaml#/components/schemas/Id") },
          },
          "node.yaml": object({ next: to("#"), id: to("id.json") }),
          "id.json": integer,
        }),
      );
      const result = api.validateRequest({ method: "POST", url: "/a?limit=x", body: { next: { id: "" } } });
      expect(summaryOf(result)).toEqual(["query limit type", "body /next/id type"]);
      expect(
        summaryOf(api.validateResponse({ method: "POST", url: "/a" }, { status: 200, body: { id: "" } })),
      ).toEqual(["body /id type"]);
      expect(() => accepts(api, "/b", 1)).toThrow(RetrievalError);
      expect(api.findFaults()).toMatchObject([
        { method: "POST", path: "/b", message: expect.stringMatching(/Cannot retrieve .*lost\.json/) },
      ]);
    },
  );

  test("reads a URL, whatever its media type", async () => {
    const retrieve = () => new Response(stringify(PETS), { headers: { "content-type": "text/x-yaml" } });
    const api = await loadApi(new URL("https://example.com/openapi"), { retrieve });
    expect(api.validateRequest({ method: "GET", url: "/v1/pets" }).params.query).toEqual({ limit: 10 });
  });

  test.each([
    ["api.yaml", "swagger: '2.0'", /swagger2openapi/],
    ["api.yaml", "openapi: 3.1", /is a string/],
    ["api.yaml", "a: 1\na: 2", /line 2/],
    ["api.yaml", "a: 1\n---\na: 2", /one document/],
    ["api.json", "{\n// a\n}", /a comment is not allowed \(line 2\)/],
  ])("refuses %s with %j", (name, text, message) =>
    expect(loadApi(written({ [name]: text }))).rejects.toThrow(message),
  );
});

describe("compileApi", () => {
  test("a fault stops only what needs it, and findFaults lists all", () => {
    const api = apiOf({
      "/good": { post: { requestBody: json(integer), responses: { 200: json({ type: 7 }) } } },
      "/pattern": { post: { requestBody: json({ pattern: "(" }) } },
      "/parameter": { post: { parameters: [{ name: "a", in: "body" }] } },
      "/loop": { post: { requestBody: to("#/paths/~1loop/post/requestBody") } },
      "/item": to("https://example.com/item.json"),
    });
    expect([accepts(api, "/good", 1), accepts(api, "/good", "")]).toEqual([true, false]);
    for (const url of ["/pattern", "/parameter", "/loop"])
      expect(() => accepts(api, url, 1)).toThrow(InvalidSchemaError);
    expect(() => accepts(api, "/item", 1)).toThrow(/loadApi/);
    expect(api.findFaults().map(({ path }) => path)).toEqual([
      "/item",
      "/good",
      "/pattern",
      "/parameter",
      "/loop",
    ]);
  });

  test.each([
    [{ requestBody: { content: { "application/json": integer } } }, '"type" has no effect'],
    [{ requestBody: { content: { "application/json": to("#/components/schemas/A") } } }, 'under "schema"'],
    [{ requestBody: to("#/components/schemas/A") }, 'under "content"'],
    [{ requestBody: { schema: integer } }, '"schema" has no effect'],
    [{ requestBody: json(integer).content }, '"application/json" has no effect'],
    [{ requestBody: { ...json(integer), required: "true" } }, "must be true or false"],
    [{ parameters: [{ name: "p", in: "query", ...integer }] }, 'under "schema"'],
    [{ parameters: [{ name: "p", in: "query", required: "yes" }] }, "must be true or false"],
    [{ responses: { 200: { schema: integer } } }, 'under "content"'],
    [{ responses: { 200: { headers: { P: integer } } } }, 'under "schema"'],
  ])("%j would turn a check off, and is a fault", (post, message) => {
    const api = apiOf({ "/": { post } }, {}, { components: { schemas: { A: integer } } });
    const request = { method: "POST", url: "/", body: "x" };
    expect(api.findFaults()).toMatchObject([{ message: expect.stringContaining(message) }]);
    expect(() => [api.validateRequest(request), api.validateResponse(request, { status: 200 })]).toThrow(
      message,
    );
  });

  test("findFaults tells of a path parameter that has no place", () =>
    expect(apiOf({ "/{x}": { get: { parameters: [{ name: "y", in: "path" }] } } }).findFaults()).toHaveLength(
      1,
    ));

  test("keeps a copy, also of a document that is cyclic", () => {
    const [plain, node] = [{ ...integer }, object({ id: integer })];
    node.properties.next = node;
    const [first, second] = [apiOf({ "/": taking(plain) }), apiOf({ "/": taking(node) })];
    plain.type = "string";
    expect([
      accepts(first, "/", 1),
      accepts(second, "/", { next: {} }),
      accepts(second, "/", { next: { id: "" } }),
    ]).toEqual([true, true, false]);
  });

  test("finds identifiers, anchors and dialects", () => {
    const schemas = {
      A: { $id: "https://example.com/a", ...integer },
      B: { $anchor: "b", minimum: 1 },
      C: { $schema: "http://json-schema.org/draft-04/schema#", maximum: 3, exclusiveMaximum: true },
    };
    const allOf = ["https://example.com/a", "#b", "#/components/schemas/C"].map(to);
    const api = apiOf({ "/": taking({ allOf }) }, {}, { components: { schemas } });
    expect([2, 1.5, 0, 3].map((body) => accepts(api, "/", body))).toEqual([true, false, false, false]);
  });

  test("takes the registry's options, and formats", () => {
    const paths = { "/": taking({ anyOf: [{ ...string, format: "shout" }], nullable: true }) };
    const api = apiOf(paths, { looseNullable: true, formats: { shout: /!$/ } }, { openapi: "3.0.3" });
    expect([null, "a!", "a"].map((body) => accepts(api, "/", body))).toEqual([true, true, false]);
    expect(() => apiOf({}, { basepath: "/" })).toThrow(/basePath/);
    expect(() => compileApi({ swagger: "2.0" })).toThrow(/Convert it/);
  });

  test("runs without eval and without Node's modules", async () => {
    const contents = `import { compileApi } from "jsonverdict/openapi";
      const api = compileApi(${JSON.stringify(PETS)});
      let valid = 0;
      for (let limit = 0; limit < 500; limit++) valid += api.validateRequest({ method: "GET", url: "/v1/pets?limit=" + limit }).valid;
      console.log(String(valid));`;
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: "." },
      bundle: true,
      platform: "browser",
      write: false,
    });
    const { stdout } = spawnSync(process.execPath, ["--disallow-code-generation-from-strings"], {
      input: outputFiles[0].text,
      encoding: "utf8",
    });
    expect(stdout).toBe("51\n");
  });
});
