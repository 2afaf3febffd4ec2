import { createRegistry } from "jsonverdict";
import { expect, test } from "vitest";
import { thrownBy } from "../../test-suite/every-way.ts";

function compiling(referenced) {
  const registry = createRegistry();
  registry.registerSchema(referenced, "https://example.com/b");
  return thrownBy(() => registry.compile({ $id: "https://example.com/a", $ref: "b" }));
}

test.each([
  [{ minimum: "1" }, "#/minimum"],
  [{ items: { pattern: "(" } }, "#/items/pattern"],
])("an InvalidSchemaError says which document is at fault: %j", (schema, fragment) => {
  expect(compiling(schema).faults.map(({ location }) => location)).toEqual([
    `https://example.com/b${fragment}`,
  ]);
});

test.each(["c", "#/nowhere"])("a RetrievalError says where the reference to %s stands", ($ref) => {
  expect(compiling({ not: { $ref } })).toMatchObject({
    name: "RetrievalError",
    location: "https://example.com/b#/not/$ref",
  });
});

test("a reason has neither the place nor advice for programs", () => {
  const refusal = (options, schema) => thrownBy(() => createRegistry(options).compile(schema));
  expect([
    compiling({ $ref: "c" }).reason,
    compiling({ $ref: "#/c" }).reason,
    refusal({ limits: { schemaSize: 1 } }, { allOf: [{}, {}] }).reason,
    refusal({ strict: true }, { format: "qqqqqq" }).faults[0].reason,
  ]).toEqual([
    "no such schema is known.",
    'https://example.com/b has nothing at "/c".',
    "The schema is too large (limits.schemaSize is 1).",
    'the format "qqqqqq" is unknown in this dialect.',
  ]);
});
