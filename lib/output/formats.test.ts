import { describe, expect, test } from "vitest";
import { DIALECTS, outputOf, registryWith } from "../../test-suite/every-way.ts";

const ID = "https://example.com/route";
const unit =
  (valid) =>
  (keywordLocation, instanceLocation, rest, pointer = keywordLocation) => ({
    valid,
    keywordLocation,
    absoluteKeywordLocation: `${ID}#${pointer}`,
    instanceLocation,
    ...rest,
  });
const [pass, fail] = [unit(true), unit(false)];
const said = { error: expect.any(String) };

describe("the shape of the example in core, section 12.4", () => {
  const stop = { properties: { town: { type: "string" } }, additionalProperties: false, required: ["town"] };
  const route = { $id: ID, $defs: { stop }, type: "array", items: { $ref: "#/$defs/stop" }, minItems: 3 };
  const instance = [{ town: "Ely" }, { city: "York" }];
  const ofStop = [
    fail("/items/$ref/additionalProperties", "/1/city", said, "/$defs/stop/additionalProperties"),
    fail("/items/$ref/required", "/1", said, "/$defs/stop/required"),
  ];
  const tooShort = fail("/minItems", "", said);

  test.each([
    ["FLAG", { valid: false }],
    ["BASIC", fail("", "", { errors: [...ofStop, tooShort] })],
    [
      "DETAILED",
      fail("", "", { errors: [fail("/items/$ref", "/1", { errors: ofStop }, "/$defs/stop"), tooShort] }),
    ],
  ])("%s", (format, expected) => {
    expect(outputOf(route, instance, format)).toStrictEqual(expected);
  });
});

test("VERBOSE has the shape of the example in core, section 12.4.4", () => {
  const schema = { $id: ID, type: "object", properties: { town: true }, additionalProperties: false };
  expect(outputOf(schema, { town: "Ely", city: "York" }, "VERBOSE")).toStrictEqual(
    fail("", "", {
      errors: [
        pass("/type", ""),
        pass("/properties", ""),
        fail("/additionalProperties", "", { errors: [fail("/additionalProperties", "/city", said)] }),
      ],
    }),
  );
});

test("VERBOSE shows a branch that failed in a valid instance", () => {
  expect(outputOf({ $id: ID, anyOf: [{ const: 1 }, { title: "any" }] }, 2, "VERBOSE")).toStrictEqual(
    pass("", "", {
      annotations: [
        pass("/anyOf", "", {
          annotations: [
            fail("/anyOf/0", "", { errors: [fail("/anyOf/0/const", "", said)] }),
            pass("/anyOf/1", "", { annotations: [pass("/anyOf/1/title", "", { annotation: "any" })] }),
          ],
        }),
      ],
    }),
  );
});

test("DETAILED nests the branches of a union, and drops the levels that have one child", () => {
  const schema = { $id: ID, allOf: [{ items: { anyOf: [{ const: 1 }, { minimum: 5, multipleOf: 3 }] } }] };
  const union = "/allOf/0/items/anyOf";
  const second = [fail(`${union}/1/minimum`, "/0", said), fail(`${union}/1/multipleOf`, "/0", said)];
  const branches = [fail(`${union}/0/const`, "/0", said), fail(`${union}/1`, "/0", { errors: second })];
  expect(outputOf(schema, [2], "DETAILED").errors).toStrictEqual([
    fail(union, "/0", { ...said, errors: branches }),
  ]);
});

test.each(["BASIC", "DETAILED", "VERBOSE"])(
  "%s has a list at its root, even for a boolean schema",
  (format) => {
    expect(outputOf(true, 1, format)).toMatchObject({ valid: true, keywordLocation: "", annotations: [] });
    expect(outputOf(false, 1, format)).toMatchObject({
      valid: false,
      keywordLocation: "",
      errors: expect.any(Array),
    });
  },
);

test.each([
  [
    "pointers are escaped, and only the URI is percent-encoded",
    { properties: { "a/~ %é": false } },
    { "a/~ %é": 1 },
    ["/properties/a~1~0 %é", `${ID}#/properties/a~1~0%20%25%C3%A9`, "/a~1~0 %é"],
  ],
  [
    "an empty name is a segment",
    { properties: { "": false } },
    { "": 1 },
    ["/properties/", `${ID}#/properties/`, "/"],
  ],
  [
    "an embedded resource starts a new URI",
    { items: { $id: "stop", const: 1 } },
    [2],
    ["/items/const", "https://example.com/stop#/const", "/0"],
  ],
  [
    "the path has every reference that was taken",
    { type: "array", items: { $ref: "#" } },
    [[1]],
    ["/items/$ref/items/$ref/type", `${ID}#/type`, "/0/0"],
  ],
  [
    "an anchor gives way to a pointer",
    { $dynamicRef: "#a", $defs: { a: { $dynamicAnchor: "a", const: 1 } } },
    2,
    ["/$dynamicRef/const", `${ID}#/$defs/a/const`, ""],
  ],
  ["else stands beside if", { if: false, else: { const: 1 } }, 2, ["/else/const", `${ID}#/else/const`, ""]],
  [
    "an older draft keeps its own spelling",
    { $schema: DIALECTS["draft-07"], items: [true, { const: 1 }] },
    [2, 2],
    ["/items/1/const", `${ID}#/items/1/const`, "/1"],
  ],
])("locations: %s", (_, schema, instance, [keywordLocation, absoluteKeywordLocation, instanceLocation]) => {
  expect(outputOf({ $id: ID, ...schema }, instance, "BASIC").errors).toMatchObject([
    { keywordLocation, absoluteKeywordLocation, instanceLocation },
  ]);
});

test("an output belongs to its caller", () => {
  const validator = registryWith().compile({ const: 1 });
  for (const format of [undefined, "FLAG", "BASIC"]) {
    const output = validator(2, format);
    const copy = structuredClone(output);
    output.valid = true;
    output.errors?.pop();
    expect(validator(2, format)).toStrictEqual(copy);
  }
});
