import { join } from "node:path";
import { createRegistry } from "jsonverdict";
import "jsonverdict/openapi-3-1";
import { explain, formatProblems } from "jsonverdict/errors";
import { describe, expect, test } from "vitest";
import { readJson } from "../../../test-suite/official.ts";
import { withOutsideSet } from "../../../test-suite/with-outside-set.ts";

describe("an OpenAPI 3.1 document", () => {
  const validator = createRegistry().compile("https://spec.openapis.org/oas/3.1/schema");
  const responding = (code) => ({ paths: { "/a": { get: { responses: { [code]: { description: "" } } } } } });

  test.each([
    [
      { components: { securitySchemes: { key: { type: "apikey", name: "key", in: "header" } } } },
      /^.*\/type: .* Did you mean "apiKey"\?$/,
    ],
    [responding("2xx"), /^.*\/2xx: Unexpected property "2xx"\. Did you mean "2XX"\?$/],
    [responding("ok"), /^.*\/ok: Unexpected property "ok"\. A name here must be "default", .*$/],
    [{ paths: { pets: {} } }, /^\/paths\/pets: .* A name here must be a string that matches \/\^\/\/.*$/],
  ])("with %j has one problem", (part, line) => {
    const document = { openapi: "3.1.0", info: { title: "", version: "" }, ...part };
    expect(formatProblems(explain(validator, document))).toMatch(line);
  });
});

withOutsideSet("schemastore", "files that people edit", (folder) => {
  const textOf = (file, instance) =>
    formatProblems(explain(createRegistry().compile(readJson(join(folder, file))), instance));

  test.each([
    [{ "timeout-minutes": "10" }, '/jobs/a/timeout-minutes: Expected a number, but found the string "10".'],
    [
      { steps: [{ uses: "a/b@v1", run: "make" }] },
      '/jobs/a/steps/0: The properties "uses" and "run" cannot be used together.',
    ],
  ])("a workflow with %j", (part, text) => {
    const jobs = { a: { "runs-on": "linux", steps: [{ run: "make" }], ...part } };
    expect(textOf("popular/github-workflow.json", { on: "push", jobs })).toBe(text);
  });

  test.each([
    [{ lib: ["es2020.promsie"] }, 'Did you mean "ES2020.Promise"?'],
    [{ lib: ["nothing like it"] }, 'more, but found "nothing like it".'],
    [{ target: "esnxt" }, 'Did you mean "esnext"?'],
    [{ target: "es20222" }, 'Did you mean "es2022"?'],
  ])("a tsconfig with %j", (compilerOptions, end) => {
    const text = textOf("schemas/json/tsconfig.json", { compilerOptions });
    expect(text).toMatch(/^.{1,350}$/);
    expect(text.slice(-end.length)).toBe(end);
  });
});
