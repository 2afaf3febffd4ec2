import { describe, expect, test } from "vitest";
import {
  DIALECTS,
  dialects,
  refusalOf,
  registryWith,
  testVerdicts,
  thrownBy,
} from "../../../test-suite/every-way.ts";

const text = { type: "string" };
const SITE = "https://example.com";
/** A case whose reference must lead to `text`. */
const leadsToText = (behaviour, schema, setup) => [behaviour, schema, ["x"], [1], setup];

describe("a pointer", () => {
  testVerdicts([
    ...[
      ["a~1b~0c", "a/b~c"],
      ["~01", "~1"],
      ["a%20b", "a b"],
      ["%2525", "%25"],
      ["100%", "100%"],
      ["Map<a, b[]>|c", "Map<a, b[]>|c"],
      ["%F0%9F%90%9D", "🐝"],
      ["🐝", "🐝"],
      ["", ""],
    ].map(([spelling, name]) =>
      leadsToText(`spelled "${spelling}" names "${name}"`, {
        $ref: `#/$defs/${spelling}`,
        $defs: { [name]: text },
      }),
    ),
    leadsToText("leads into an array", { $ref: "#/prefixItems/1", prefixItems: [true, text] }),
    leadsToText("leads into an unknown keyword", {
      $ref: "#/parts/a",
      parts: { a: { $ref: "#/parts/b" }, b: text },
    }),
    leadsToText("takes on the base URI of a resource that it enters", {
      $ref: "#/$defs/inner/$defs/a",
      $defs: { b: false, inner: { $id: "inner", $defs: { a: { $ref: "#/$defs/b" }, b: text } } },
    }),
  ]);

  test.each([
    "#/$defs/b",
    "#/allOf/1",
    "#/allOf/00",
    "#/allOf/-",
    "#/allOf/length",
    "#/$defs/toString",
    "#nowhere",
  ])("%s dangles, and the error says where it stands", ($ref) => {
    const refusal = refusalOf({ $id: `${SITE}/a`, $defs: { a: true }, allOf: [true], items: { $ref } });
    expect(refusal).toContain(`RetrievalError: Cannot resolve "${$ref}" at ${SITE}/a#/items/$ref`);
  });

  test("to what is no schema is refused", () => {
    expect(refusalOf({ $ref: "#/title", title: "a" })).toMatch(
      /^InvalidSchemaError: .*#\/title: a schema must be/,
    );
  });
});

describe("a URI reference", () => {
  testVerdicts(
    [
      [`${SITE}/a/b/c`, "d", `${SITE}/a/b/d`],
      [`${SITE}/a/b/c`, "../d#", `${SITE}/a/d`],
      [`${SITE}/a/b/c`, "/d", `${SITE}/d`],
      [`${SITE}/a?v=1`, "?v=2", `${SITE}/a?v=2`],
      [`${SITE}/a`, "//example.org/d", "https://example.org/d"],
      [`${SITE}/a`, "HTTPS://EXAMPLE.COM/d", `${SITE}/d`],
      [`${SITE}/a`, "é 🐝", `${SITE}/%C3%A9%20%F0%9F%90%9D`],
      ["file:///c:/schemas/a.json", "d.json", "file:///c:/schemas/d.json"],
      ["tag:example.com,2024:a/b", "d", "tag:example.com,2024:a/d"],
      [`${SITE}/a`, "urn:example:D", "urn:example:D"],
      ["shop/a.json", "d.json", "shop/d.json"],
    ].map(([$id, $ref, uri]) =>
      leadsToText(`${$ref} from ${$id} is ${uri}`, { $id, $ref }, { schemas: { [uri]: text } }),
    ),
  );

  test("to an unknown document names it, and where it stands", () => {
    const error = thrownBy(() => registryWith().compile({ $id: `${SITE}/a`, not: { $ref: "b#/c" } }));
    expect(error).toMatchObject({ name: "RetrievalError", uri: `${SITE}/b` });
    expect(error.message).toContain(`${SITE}/a#/not/$ref`);
  });
});

describe.each(dialects("draft-04"))("identifiers in %s", (name, defaultDialect) => {
  const id = name === "draft-04" ? "id" : "$id";
  const anchor = (label) => (/draft-0/.test(name) ? { [id]: `#${label}` } : { $anchor: label });
  const using = ($ref, definitions) => ({ [id]: `${SITE}/root`, allOf: [{ $ref }], definitions });
  testVerdicts(
    [
      leadsToText("an embedded resource has a URI", using("a", { a: { [id]: "a", ...text } })),
      leadsToText(
        "each resolves against the one around it",
        using("a/b", { a: { [id]: "a/", not: { [id]: "b", ...text } } }),
      ),
      leadsToText("an anchor names a schema", using("#a", { a: { ...anchor("a"), ...text } })),
      leadsToText(
        "an anchor belongs to its resource",
        using("inner#a", { a: anchor("a"), inner: { [id]: "inner", not: { ...anchor("a"), ...text } } }),
      ),
      leadsToText(
        "one inside a constant is data",
        using("a", { data: { enum: [{ [id]: "a" }] }, a: { [id]: "a", ...text } }),
      ),
      leadsToText("a resource inside another document is found", using("inner", {}), {
        schemas: { [`${SITE}/outer`]: { definitions: { a: { [id]: "inner", ...text } } } },
      }),
      leadsToText("an identifier replaces the retrieval URI as the base", `${SITE}/found/a`, {
        schemas: { [`${SITE}/found/a`]: using("b", {}), [`${SITE}/b`]: text, [`${SITE}/found/b`]: {} },
      }),
      [
        "the meta-schema can be referred to",
        { $ref: defaultDialect },
        [text],
        [{ type: 1 }, { not: { minLength: -1 } }],
      ],
    ],
    { defaultDialect },
  );

  test("an anchor is not seen from outside its resource", () => {
    const schema = using("#a", { inner: { [id]: "inner", not: anchor("a") } });
    expect(refusalOf(schema, { defaultDialect })).toContain('has no anchor "a"');
  });
});

describe.each(dialects("draft-04", "draft-07"))("the siblings of $ref in %s", (name, $schema) => {
  const id = name === "draft-04" ? "id" : "$id";
  const schemas = { [`${SITE}/b`]: text, [`${SITE}/elsewhere/b`]: false };
  testVerdicts([
    leadsToText("do not apply, but a pointer leads into them", {
      $schema,
      $ref: "#/definitions/text",
      minLength: 5,
      definitions: { text },
    }),
    leadsToText("keep the root's identifier", { $schema, [id]: `${SITE}/a`, $ref: "b" }, { schemas }),
    leadsToText(
      "lose any other identifier",
      { $schema, [id]: `${SITE}/a`, allOf: [{ [id]: "elsewhere/", $ref: "b" }] },
      { schemas },
    ),
  ]);
});

describe("each resource has its own dialect", () => {
  // Each accepts [2] and refuses [1] in a way that the other drafts would misread or refuse.
  const resources = {
    "draft-04": { id: `${SITE}/inner`, items: [{ minimum: 1, exclusiveMinimum: true }], const: 0 },
    "draft-06": { $id: `${SITE}/inner`, items: [{ exclusiveMinimum: 1 }], if: true, then: false },
    "draft-07": {
      $id: `${SITE}/inner`,
      items: [{ if: { const: 1 }, then: false }],
      contains: true,
      minContains: 5,
    },
    "draft-2019-09": {
      $id: `${SITE}/inner`,
      items: [true],
      contains: { const: 1 },
      minContains: 0,
      maxContains: 0,
    },
    "draft-2020-12": { $id: `${SITE}/inner`, prefixItems: [{ const: 2 }], items: false },
  };
  describe.each(dialects("draft-04"))("%s", (_, $schema) => {
    const referring = { $schema, allOf: [{ $ref: `${SITE}/inner` }] };
    testVerdicts(
      Object.entries(resources).flatMap(([name, resource]) => {
        const inner = { $schema: DIALECTS[name], ...resource };
        return [
          [`refers to ${name}`, referring, [[2]], [[1]], { schemas: { [`${SITE}/inner`]: inner } }],
          [`embeds ${name}`, { ...referring, definitions: { inner } }, [[2]], [[1]]],
        ];
      }),
    );
  });

  testVerdicts([
    [
      "unevaluatedProperties sees what an older draft evaluated",
      { $ref: "urn:example:old", unevaluatedProperties: false },
      [{ a: 1 }],
      [{ b: 1 }],
      { schemas: { "urn:example:old": { $schema: DIALECTS["draft-04"], properties: { a: {} } } } },
    ],
    leadsToText("$schema without an identifier changes nothing", {
      allOf: [{ $schema: DIALECTS["draft-04"], const: "x" }],
    }),
    ...[
      "http://json-schema.org/draft-07/schema",
      "https://json-schema.org/draft-07/schema#",
      "http://json-schema.org/draft/2019-09/schema#",
    ].map(($schema) => [`${$schema} is recognised`, { $schema, items: [text] }, [["x", 1]], [[1]]]),
  ]);
});
