import { join } from "node:path";
import { compile, createRegistry, LimitError, ValidationError } from "jsonverdict";
import { annotate } from "jsonverdict/annotations";
import { describe, expect, test } from "vitest";
import {
  ALL_DRAFTS,
  ENGINES,
  groupsOf,
  jsonFilesIn,
  readJson,
  registryFor,
} from "../../../test-suite/official.ts";
import { withOutsideSet } from "../../../test-suite/with-outside-set.ts";

const person = {
  $id: "https://example.com/person",
  title: "Person",
  properties: {
    name: { $ref: "#/$defs/name", title: "Full name", deprecated: true },
    alias: { $ref: "#/$defs/name", deprecated: false },
    age: { title: "Age", type: "integer" },
  },
  $defs: { name: { title: "Name", type: "string" } },
};

describe.each(ENGINES)("with the %s engine", (engine) => {
  const annotations = annotate(createRegistry({ engine }).compile(person), { name: "a", alias: "b" });

  test("the titles of a location come outermost first, wherever $ref is written", () => {
    expect(annotations.at("", "title")).toEqual(["Person"]);
    expect(annotations.at("/name", "title")).toEqual(["Full name", "Name"]);
  });

  test("a location that the instance lacks, and a keyword that asserts, have none", () => {
    expect(annotations.at("/age", "title")).toEqual([]);
    expect(annotations.at("/name", "type")).toEqual([]);
  });

  test("locations are found by keyword, or by keyword and value", () => {
    expect(annotations.locationsWith("deprecated", true)).toEqual(["/name"]);
    expect(annotations.locationsWith("deprecated", false)).toEqual(["/alias"]);
    expect(annotations.locationsWith("title")).toEqual(["", "/name", "/alias"]);
    expect(annotations.locationsWith("readOnly")).toEqual([]);
  });

  test("each annotation tells where it comes from", () => {
    expect([...annotations]).toContainEqual({
      keyword: "title",
      value: "Name",
      instanceLocation: "/alias",
      keywordLocation: "/properties/alias/$ref/title",
      absoluteKeywordLocation: "https://example.com/person#/$defs/name/title",
    });
  });
});

test("branches that fail say nothing, and all that pass do", () => {
  const validator = compile({
    anyOf: [{ title: "string", type: "string" }, { title: "number", type: "number" }, { title: "any" }],
    not: { title: "null", type: "null" },
  });
  expect(annotate(validator, 1).at("", "title")).toEqual(["number", "any"]);
});

test("null and structured values are annotations, compared by content", () => {
  const validator = compile({ prefixItems: [{ default: null }, { default: { a: [1] } }] });
  const { at, locationsWith } = annotate(validator, [0, 0]);
  expect(at("/0", "default")).toEqual([null]);
  expect(locationsWith("default", null)).toEqual(["/0"]);
  expect(locationsWith("default", { a: [1] })).toEqual(["/1"]);
});

test("any name can be a keyword or a property", () => {
  const validator = compile(JSON.parse('{ "additionalProperties": { "__proto__": 1, "a/b": 2 } }'));
  const annotations = annotate(validator, JSON.parse('{ "__proto__": 0, "x/~": 0 }'));
  expect(annotations.locationsWith("__proto__")).toEqual(["/__proto__", "/x~1~0"]);
  expect(annotations.at("/x~1~0", "a/b")).toEqual([2]);
  expect(annotations.at("/constructor", "toString")).toEqual([]);
});

test("a custom keyword gives its own annotation", () => {
  const registry = createRegistry();
  registry.addKeyword("measured", {
    type: "string",
    validate: (text, _, context) => {
      context.annotate(text.length);
      return true;
    },
  });
  expect(annotate(registry.compile({ measured: true }), "abc").at("", "measured")).toEqual([3]);
});

test("an answer cannot be used to change a later one", () => {
  const validator = compile({ default: { a: 1 } });
  const annotations = annotate(validator, 0);
  expect(() => (annotations.at("", "default").pop().a = 2)).toThrow(TypeError);
  expect(annotations.at("", "default")).toEqual([{ a: 1 }]);
});

test("an invalid instance is a ValidationError with its problems", () => {
  const attempt = () => annotate(compile(person), { age: "x" });
  expect(attempt).toThrow(ValidationError);
  expect(attempt).toThrow(
    expect.objectContaining({ problems: [expect.objectContaining({ instanceLocation: "/age" })] }),
  );
});

test("an answer is whole or a LimitError, whatever the limit", () => {
  const outcomes = new Set();
  for (let outputUnits = 1; outputUnits < 40; outputUnits++) {
    const validator = createRegistry({ limits: { outputUnits, maxErrors: 1 } }).compile({
      items: { title: "item" },
    });
    try {
      outcomes.add(annotate(validator, Array(10).fill(0)).locationsWith("title").length);
    } catch (error) {
      outcomes.add(error instanceof LimitError && error.limit);
    }
  }
  expect([...outcomes]).toEqual(["outputUnits", 10]);
});

test("what is not a validator or not a pointer is a TypeError", () => {
  expect(() => annotate(person, {})).toThrow(/Expected a validator/);
  expect(() => annotate(compile(person), {}).at("#/name", "title")).toThrow(/not a JSON Pointer/);
});

withOutsideSet("json-schema-test-suite", "annotate over the official suite", (suite) => {
  const asText = (...fields) => JSON.stringify(fields);

  // The official annotation tests are run on BASIC output, so agreeing with it passes them.
  test.each(ALL_DRAFTS)("agrees with BASIC output in %s", (draft) => {
    const registry = registryFor(suite, draft);
    const folder = join(suite, "annotations/tests");
    const annotationCases = jsonFilesIn(folder)
      .flatMap((file) => readJson(join(folder, file)).suite)
      // The suite marks with 9999 what belongs to the draft after 2020-12.
      .filter(({ compatibility }) => compatibility !== "9999")
      .map(({ schema, tests }) => ({ schema, tests: tests.map(({ instance }) => ({ data: instance })) }));
    const groups = [
      ...groupsOf(suite, draft, "required"),
      ...(draft === "draft2020-12" ? annotationCases : []),
    ];
    let compared = 0;
    for (const { schema, tests } of groups) {
      const validator = registry.compile(schema);
      for (const { data } of tests.filter((one) => validator.is(one.data))) {
        const expected = validator(data, "BASIC").annotations.map((unit) =>
          asText(unit.instanceLocation, unit.keywordLocation, unit.absoluteKeywordLocation, unit.annotation),
        );
        const found = Array.from(annotate(validator, data), (one) =>
          asText(one.instanceLocation, one.keywordLocation, one.absoluteKeywordLocation, one.value),
        );
        expect(found.sort()).toEqual(expected.sort());
        compared += found.length;
      }
    }
    expect(compared).toBeGreaterThan(100);
  });
});
