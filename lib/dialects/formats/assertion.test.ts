import { describe, expect, test } from "vitest";
import { annotationsOf, DIALECTS, dialects, refusalOf, testVerdicts } from "../../../test-suite/every-way.ts";

/** The draft that brought each format, a string that has the format, and one that does not. */
const FORMATS = [
  ["date-time", "draft-04", "2024-02-29T12:00:00Z", "2023-02-29T12:00:00Z"],
  ["email", "draft-04", "a@example.com", "a@"],
  ["hostname", "draft-04", "example.com", "-example.com"],
  ["ipv4", "draft-04", "192.0.2.1", "192.0.2.256"],
  ["ipv6", "draft-04", "2001:db8::1", "2001::db8::1"],
  ["uri", "draft-04", "urn:example:a", "/a"],
  ["uri-reference", "draft-06", "/a", "/é"],
  ["uri-template", "draft-06", "/{a}", "/{a"],
  ["json-pointer", "draft-06", "/a~0", "/a~"],
  ["date", "draft-07", "2024-02-29", "2024-02-30"],
  ["time", "draft-07", "12:00:00Z", "12:00:00"],
  ["idn-email", "draft-07", "é@example.com", "é"],
  ["idn-hostname", "draft-07", "bücher.example", "-bücher.example"],
  ["iri", "draft-07", "urn:example:é", "/é"],
  ["iri-reference", "draft-07", "/é", "\\é"],
  ["relative-json-pointer", "draft-07", "1/a", "/a"],
  ["regex", "draft-07", "a+", "("],
  ["duration", "draft-2019-09", "P1DT2H", "P2H"],
  ["uuid", "draft-2019-09", "0f8fad5b-d9cb-469f-a165-70867728950e", "0f8fad5b"],
];

describe.each(dialects("draft-04"))("assertFormats in %s", (name, defaultDialect) => {
  testVerdicts(
    [
      ...FORMATS.map(([format, since, good, bad]) =>
        dialects(since).some(([later]) => later === name)
          ? [`asserts ${format} of strings`, { format }, [good, 1, null, [bad]], [bad]]
          : [`does not know ${format} yet`, { format }, [good, bad], []],
      ),
      ["passes over an unknown format", { format: "toString" }, ["x"], []],
      ["is off by default", { format: "email" }, ["x"], [], { assertFormats: undefined }],
    ],
    { defaultDialect, assertFormats: true },
  );
});

test("an asserted format annotates too", () => {
  expect(annotationsOf({ format: "date" }, "2024-02-29", { assertFormats: true })).toEqual({
    "/format": "date",
  });
});

describe("addFormat", () => {
  const extend = (registry) => {
    registry.addFormat("sku", /^[A-Z]{2}\d$/g);
    registry.addFormat("lower", (text) => text === text.toLowerCase());
    registry.addFormat("email", /@example\.com$/);
  };
  testVerdicts(
    [
      ["takes a RegExp, which keeps no state", { format: "sku" }, ["AB1", "AB1", 5], ["ab1"]],
      ["takes a function, which sees only strings", { format: "lower" }, ["a", null, 5], ["A"]],
      ["replaces a standard format", { format: "email" }, ["@example.com"], ["a@example.org"]],
      ["adds to every dialect", { $schema: DIALECTS["draft-04"], format: "sku" }, ["AB1"], ["ab1"]],
      ["asserts only with assertFormats", { format: "sku" }, ["ab1"], [], { assertFormats: false }],
    ],
    { extend, assertFormats: true },
  );
});

describe.each([
  ["2020-12", "format-assertion", true],
  ["2020-12", "format-assertion", false],
  ["2019-09", "format", true],
])("a meta-schema that lists %s's %s as %s", (draft, vocabulary, isRequired) => {
  const base = `https://json-schema.org/draft/${draft}`;
  const $schema = "urn:example:asserting";
  const $vocabulary = { [`${base}/vocab/core`]: true, [`${base}/vocab/${vocabulary}`]: isRequired };
  const setup = { schemas: { [$schema]: { $schema: `${base}/schema`, $vocabulary } } };

  testVerdicts([["asserts without the option", { $schema, format: "ipv4" }, ["192.0.2.1", 1], ["x"]]], setup);

  test("refuses an unknown format", () => {
    expect(refusalOf({ $schema, format: "sku" }, setup)).toMatch(
      /^InvalidSchemaError: .*"sku" is unknown.*addFormat/,
    );
  });
});
