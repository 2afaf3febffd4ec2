import { describe, expect, test } from "vitest";
import { annotationsOf, dialects } from "../../../test-suite/every-way.ts";

describe.each([
  ["title", "Kettle", dialects()],
  ["description", "Boils water", dialects()],
  ["default", null, dialects()],
  ["format", "email", dialects()],
  ["x-unknown", { type: "null" }, dialects()],
  ["examples", [1, "two"], dialects("draft-06")],
  ["readOnly", true, [...dialects("openapi-3-0", "openapi-3-0"), ...dialects("draft-07")]],
  ["writeOnly", false, [...dialects("openapi-3-0", "openapi-3-0"), ...dialects("draft-07")]],
  ["deprecated", true, [...dialects("openapi-3-0", "openapi-3-0"), ...dialects("draft-2019-09")]],
  ["contentEncoding", "base64", dialects("draft-07")],
  ["contentMediaType", "application/json", dialects("draft-07")],
  ...Object.entries({
    example: 5,
    discriminator: { propertyName: "kind" },
    externalDocs: { url: "https://example.com" },
    xml: { name: "kettle" },
  }).map((entry) => [...entry, [...dialects("openapi-3-0", "openapi-3-0"), ...dialects("openapi-3-1")]]),
])("%s", (keyword: string, value, inDialects) => {
  test.each(inDialects)("annotates with its value and asserts nothing in %s", (_, defaultDialect) => {
    const setup = { defaultDialect, strict: true };
    expect(annotationsOf({ [keyword]: value }, "{?", setup)).toEqual({ [`/${keyword}`]: value });
  });
});

describe.each(dialects("draft-2019-09"))("%s", (_, defaultDialect) => {
  const content = { contentMediaType: "application/json", contentSchema: { type: "null" } };
  test.each([
    [
      "contentSchema annotates a string",
      content,
      "1",
      { "/contentMediaType": "application/json", "/contentSchema": { type: "null" } },
    ],
    ["contentSchema needs contentMediaType", { contentSchema: false }, "1", {}],
    ["the content keywords ignore other types", { ...content, contentEncoding: "base64" }, 1, {}],
    [
      "the core keywords annotate nothing",
      {
        $schema: defaultDialect,
        $id: "urn:example:a",
        $anchor: "a",
        $comment: "c",
        $vocabulary: {},
        $defs: { a: { title: "a" } },
      },
      1,
      {},
    ],
  ])("%s", (_, schema, instance, annotations) => {
    expect(annotationsOf(schema, instance, { defaultDialect })).toEqual(annotations);
  });
});
