import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { withOutsideSet } from "../../test-suite/with-outside-set.ts";
import { project, serve } from "../fixtures/command.ts";

const api = (version, rest) => `openapi: ${version}\ninfo: {title: t, version: '1'}\n${rest}`;

describe.concurrent("check, on an OpenAPI document,", () => {
  test.each(["3.0.3", "3.1.0", "3.2.0"])(
    "follows each kind of reference of %s into other files",
    async (version) => {
      const { status, messages } = await project({
        "api.yaml": api(
          version,
          [
            "paths:",
            "  /a: {$ref: paths/a.yaml}",
            "components:",
            "  securitySchemes: {key: {$ref: 'parts.yaml#/key'}}",
            "  responses: {loop: {$ref: '#/components/responses/loop'}}",
          ].join("\n"),
        ),
        "paths/a.yaml": [
          "post:",
          "  parameters: [{$ref: '../parts.yaml#/id'}, {$ref: '../parts.yaml#/gone'}]",
          "  requestBody: {$ref: '../parts.yaml#/body'}",
          "  responses: {'200': {$ref: '../parts.yaml#/ok'}}",
          "  callbacks: {done: {$ref: '../parts.yaml#/done'}}",
        ].join("\n"),
        "parts.yaml": [
          "key: {type: apiKey, name: k, in: body}",
          "id: {name: id, in: query, schema: {$ref: pet.yaml}, examples: {one: {$ref: '#/one'}}}",
          "one: {summary: 1}",
          "body: {required: 1, content: {}}",
          "ok: {description: d, headers: {H: {$ref: '#/header'}}, links: {l: {operationRef: '#/none'}}}",
          "header: {schema: {pattern: (}}",
          "done: {'{$url}': {summary: 1}}",
        ].join("\n"),
        "pet.yaml": "discriminator: {propertyName: kind, mapping: {cat: ./cat.yaml, dog: Dog}}",
        "cat.yaml": "minimum: one",
      }).report("check api.yaml");
      const lines = new Set(Object.keys(messages).map((place) => place.replace(/:\d+$/, "")));
      expect([...lines]).toEqual([
        "api.yaml:7",
        "cat.yaml:1",
        ...[1, 3, 4, 5, 6, 7].map((line) => `parts.yaml:${line}`),
        "paths/a.yaml:2",
        "pet.yaml:1",
      ]);
      expect(status).toBe(1);
    },
  );

  test("reads the schemas of other files in its dialect, and warns of what is odd in them", async () => {
    const parameter = (schema) => `name: id\nin: query\nrequired: true\nschema: ${schema}`;
    const paths = (file) => `paths: {/a: {parameters: [{$ref: ${file}}]}}`;
    const { status, places } = await project({
      "a.yaml": api("3.0.3", paths("old.yaml")),
      "b.yaml": api(
        "3.1.0",
        `jsonSchemaDialect: https://json-schema.org/draft/2020-12/schema\n${paths("new.yaml")}`,
      ),
      "old.yaml": parameter("{type: number, nullable: true, minimum: 0, exclusiveMinimum: true}"),
      "new.yaml": parameter("{tpye: number}"),
    }).report("check a.yaml b.yaml");
    expect({ status, places }).toEqual({ status: 0, places: ["new.yaml:4:10"] });
  });

  test("is led to no file by a document from the web", async () => {
    const { folder, report } = project({ "p.json": {} });
    const file = pathToFileURL(join(folder, "p.json")).href;
    const schemas = { A: { discriminator: { propertyName: "kind", mapping: { a: file } } } };
    const { origin } = await serve({
      "/api": {
        openapi: "3.1.0",
        info: { title: "", version: "" },
        paths: { "/": { $ref: file } },
        components: { schemas },
      },
    });
    expect((await report(`check ${origin}/api`)).problems.map(({ message }) => message)).toEqual([
      expect.stringContaining("nothing from the web may lead to a file"),
      expect.stringContaining("leads nowhere"),
    ]);
  });
});

withOutsideSet("openapi-documents", "OpenAPI's own documents", (folder) => {
  test("that must pass have no fault but references to what they leave out", async () => {
    const { problems, summary } = await project().report([
      "check",
      "--offline",
      join(folder, "*/pass/*.yaml"),
    ]);
    const faults = problems.filter(({ kind }) => kind !== "warning").map(({ message }) => message);
    expect(faults.filter((message) => !/leads nowhere|--offline|no such file/.test(message))).toEqual([]);
    expect(summary.valid).toBeGreaterThan(summary.files / 2);
  });
});
