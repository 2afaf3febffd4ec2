import { expect, test } from "vitest";
import { DIALECTS, printedBy } from "../../test-suite/every-way.ts";

/** For each pair of a schema and an entry point: what compiling says before the import, and after it. */
const aroundImports = (cases, assertFormats) =>
  printedBy(`
    import { createRegistry } from "jsonverdict/draft-06";
    const registry = createRegistry({ assertFormats: ${assertFormats}, retrieve: () => console.log("retrieved") });
    for (const [index, [schema, entryPoint, fragment = ""]] of ${JSON.stringify(cases)}.entries()) {
      const uri = registry.registerSchema(schema, "urn:example:" + index) + fragment;
      const attempt = () => registry.validate(uri).then(() => "compiled", (error) => error.message);
      console.log(await attempt());
      await import("jsonverdict/" + entryPoint);
      console.log(await attempt());
    }`);

test.each([
  [
    "$schema",
    [
      "draft-04",
      "draft-07",
      "draft-2019-09",
      "draft-2020-12",
      "openapi-3-0",
      "openapi-3-1",
      "openapi-3-2",
    ].map((name) => [{ $schema: `${DIALECTS[name]}#` }, name]),
  ],
  [
    "a reference to a published schema, or an embedded resource",
    [
      [{ $ref: `${DIALECTS["draft-07"]}#/definitions/stringArray` }, "draft-07"],
      [{ not: { $schema: DIALECTS["draft-04"], id: "urn:example:inner" } }, "draft-04"],
      [{ $ref: "https://spec.openapis.org/oas/3.1/schema" }, "openapi-3-1"],
    ],
  ],
  [
    "an OpenAPI document",
    [[{ openapi: "3.0.3", components: { schemas: { Pet: {} } } }, "openapi-3-0", "#/components/schemas/Pet"]],
  ],
  ["an asserted format", [[{ format: "email" }, "formats"]], true],
])(
  "%s names the import that it needs, retrieves nothing, and works once that is there",
  (_, cases, assertFormats = false) => {
    expect(aroundImports(cases, assertFormats)).toEqual(
      cases.flatMap(([, entryPoint]) => [
        expect.stringContaining(`import "jsonverdict/${entryPoint as string}"`),
        "compiled",
      ]),
    );
  },
);

test("formats-lite leaves out only what needs the IDNA tables, and no format is needed to annotate", () => {
  const program = `
    import { compile, configure } from "jsonverdict/draft-2020-12";
    import "jsonverdict/formats-lite";
    console.log(compile({ format: "idn-hostname" }).is("-"));
    configure({ assertFormats: true });
    console.log(compile({ format: "date" }).is("-"));
    try { compile({ format: "idn-hostname" }); } catch (error) { console.log(error.message); }`;
  expect(printedBy(program)).toEqual([
    "true",
    "false",
    expect.stringContaining('import "jsonverdict/formats"'),
  ]);
});
