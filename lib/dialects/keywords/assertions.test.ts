import { describe } from "vitest";
import { dialects, testVerdicts } from "../../../test-suite/every-way.ts";

const SAMPLES = { boolean: false, integer: 3, number: 0.5, string: "3", array: [], object: {}, null: null };
const samplesBut = (...types) =>
  Object.entries(SAMPLES).flatMap(([type, value]) => (types.includes(type) ? [] : [value]));
const NOT_NUMBERS = samplesBut("integer", "number");

describe.each(dialects())("%s", (_, defaultDialect) => {
  testVerdicts(
    [
      ["an empty schema accepts everything", {}, samplesBut(), []],
      ["type: boolean", { type: "boolean" }, [true, false], [0, "true", ...samplesBut("boolean")]],
      ["type: integer", { type: "integer" }, [0, -0, -7, 1e300], [1e-7, ...samplesBut("integer")]],
      ["type: number takes integers too", { type: "number" }, [3, 0.5], NOT_NUMBERS],
      ["type: string", { type: "string" }, ["", "3"], samplesBut("string")],
      ["type: array", { type: "array" }, [[], [1]], [{ length: 0 }, ...samplesBut("array")]],
      ["type: object", { type: "object" }, [{}, { length: 0 }], samplesBut("object")],
      [
        "enum converts nothing",
        { enum: [0, "1", true, null] },
        [0, -0, "1", true, null],
        [false, 1, "0", "", []],
      ],
      [
        "enum compares deeply, with members in any order and items in theirs",
        { enum: [{ a: 1, b: [2, 3] }, []] },
        [{ b: [2, 3], a: 1 }, []],
        [{ a: 1, b: [3, 2] }, { a: 1 }, { a: 1, b: [2, 3], c: null }, {}, [[]]],
      ],
      ["a long enum", { enum: Array.from({ length: 40 }, (_, n) => n * 2) }, [0, 78], [1, 80, "2"]],
      ["minimum is inclusive", { minimum: 4.5 }, [4.5, 5, ...NOT_NUMBERS], [4.49, -5]],
      ["maximum is inclusive", { maximum: -2 }, [-2, -3, ...NOT_NUMBERS], [-1.99, 0]],
      ["multipleOf an integer", { multipleOf: 7 }, [0, -14, 7e30, ...NOT_NUMBERS], [1, 7.5, 1e30]],
      ["multipleOf is exact on cents", { multipleOf: 0.01 }, [19.99, 0.07, 1e308], [19.991, 1e-9]],
      ["multipleOf forgives no rounding", { multipleOf: 0.1 }, [0.3, 1.1], [0.1 + 0.2]],
      [
        "minLength counts code points",
        { minLength: 2 },
        ["ab", "🐝🐝", "e\u0301", ...samplesBut("string")],
        ["", "🐝"],
      ],
      [
        "maxLength counts code points",
        { maxLength: 2 },
        ["🐝🐝", "\ud800\ud800", [1, 2, 3]],
        ["abc", "🐝🐝a"],
      ],
      ["pattern is not anchored", { pattern: "b+c" }, ["abbcd", ...samplesBut("string")], ["ac", "BC"]],
      ["pattern reads code points", { pattern: "^\\p{Lu}.$" }, ["É🐝"], ["é🐝", "Éab"]],
      ["pattern does without the u flag if it must", { pattern: "^a\\-\\_$" }, ["a-_"], ["a_"]],
      ["pattern has no multiline mode and ASCII digits", { pattern: "^\\d$" }, ["4"], ["4\n", "x\n4", "٤"]],
      ["minItems", { minItems: 2 }, [[1, 2], ...samplesBut("array")], [[], [[1, 2]]]],
      ["maxItems", { maxItems: 1 }, [[], [[1, 2]], "abc", { a: 1, b: 2 }], [[1, 2]]],
      [
        "uniqueItems compares deeply and converts nothing",
        { uniqueItems: true },
        [
          [],
          [0, false, "", null, [], {}, "0"],
          [
            [1, 2],
            [2, 1],
          ],
          "aa",
        ],
        [
          [1, 2, 1],
          [0, -0],
          [
            { a: 1, b: 2 },
            { b: 2, a: 1 },
          ],
          [[[[[[[1]]]]]], [[[[[[1]]]]]]],
        ],
      ],
      ["uniqueItems: false asks for nothing", { uniqueItems: false }, [[1, 1]], []],
      ["minProperties", { minProperties: 1 }, [{ a: null }, ...samplesBut("object")], [{}]],
      ["maxProperties", { maxProperties: 1 }, [{}, { a: { b: 1, c: 2 } }, [1, 2]], [{ a: 1, b: 2 }]],
      [
        "required takes any value, and ignores other types",
        { required: ["a", ""] },
        [{ a: null, "": false }, ...samplesBut("object")],
        [{}, { a: 1 }, { A: 1, "": 1 }],
      ],
    ],
    { defaultDialect },
  );
});

describe.each(dialects("draft-04"))("%s", (_, defaultDialect) => {
  testVerdicts(
    [
      ["type: null", { type: "null" }, [null], samplesBut("null")],
      ["type lists alternatives", { type: ["integer", "array"] }, [3, []], samplesBut("integer", "array")],
      [
        "dependencies lists names, in one direction",
        { dependencies: { card: ["expiry", "code"] } },
        [{}, { code: 1 }, { card: 1, expiry: 1, code: 1 }, ["card"]],
        [{ card: null }, { card: 1, code: 1 }],
      ],
    ],
    { defaultDialect },
  );
});

describe.each(dialects("openapi-3-0", "draft-04"))("%s", (_, defaultDialect) => {
  const bounds = (exclusiveMinimum, exclusiveMaximum) => ({
    minimum: 1,
    maximum: 2,
    exclusiveMinimum,
    exclusiveMaximum,
  });
  testVerdicts(
    [
      ["exclusiveMinimum modifies minimum", bounds(true, false), [1.1, 2, "1"], [1, 2.1]],
      ["exclusiveMaximum modifies maximum", bounds(false, true), [1, 1.9, "2"], [0.9, 2]],
    ],
    { defaultDialect },
  );
});

describe.each(dialects("draft-06"))("%s", (_, defaultDialect) => {
  testVerdicts(
    [
      ["true accepts everything", true, samplesBut(), []],
      ["false accepts nothing", false, [], samplesBut()],
      ["const: null", { const: null }, [null], samplesBut("null")],
      [
        "const compares deeply",
        { const: { a: [false] } },
        [{ a: [false] }],
        [{ a: [0] }, { a: [false], b: 1 }],
      ],
      ["const and enum both apply", { const: 1, enum: [2] }, [], [1, 2]],
      ["exclusiveMinimum is a bound", { exclusiveMinimum: 0 }, [5e-324, ...NOT_NUMBERS], [0, -0, -1]],
      ["exclusiveMaximum is a bound", { exclusiveMaximum: 3 }, [2.99, ...NOT_NUMBERS], [3, 4]],
      [
        "the tighter of two bounds decides",
        { minimum: 2, exclusiveMinimum: 2, maximum: 3, exclusiveMaximum: 9 },
        [3],
        [2, 4],
      ],
      ["an empty required asks for nothing", { required: [] }, [{}], []],
    ],
    { defaultDialect },
  );
});

describe.each(dialects("draft-2019-09"))("%s", (_, defaultDialect) => {
  testVerdicts(
    [
      ["an empty enum accepts nothing", { enum: [] }, [], samplesBut()],
      [
        "dependentRequired",
        { dependentRequired: { a: ["b"], b: ["c"], c: [] } },
        [{}, { c: 1 }, { a: 1, b: 1, c: 1 }, ["a"]],
        [{ a: null }, { a: 1, b: 1 }],
      ],
    ],
    { defaultDialect },
  );
});
