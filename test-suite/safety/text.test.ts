import { createRegistry } from "jsonverdict";
import { describe, expect, test } from "vitest";
import { ENGINES, FORMATS, outcomesOf } from "./fixtures/outcomes.js";
import { members } from "./fixtures/shapes.ts";

const MARK = "globalThis.textRanAsCode = true";
const CODE = [
  ...['"', "'", "`"].map((quote) => `${quote} + (${MARK}) + ${quote}`),
  `\\"]; ${MARK}; //`,
  `\${${MARK}}`,
  `*/ ${MARK} /*`,
  `/; ${MARK}; /`,
  `</script><script>${MARK}</script><!--`,
  ...["\n", "\r", "\u2028", "\u2029"].map((lineEnd) => `${lineEnd}${MARK}//`),
  "\\",
  "\0",
  "$& $1 $`",
  "%",
  "\ud800",
];
const INHERITED = ["__proto__", "constructor", "prototype", "toString", "hasOwnProperty", "length"];

const prototypes = () =>
  [Object, Array, Function, String]
    .map((type) => Object.getOwnPropertyDescriptors(type.prototype))
    .map((all) => Reflect.ownKeys(all).map((key) => [key, all[key].value]));

/** Whether text ran as code, and whether any prototype changed. */
const traces = () => ({ ran: "textRanAsCode" in globalThis, prototypes: prototypes() });
const NO_TRACES = traces();

describe.each([...CODE, ...INHERITED])("the text %j", (text) => {
  const has = (value) => ({ [text]: value });
  const pattern = `^${text.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&")}$`;
  const inUri = text.replace(/[#%]/g, "");
  const token = text.replaceAll("/", "~1").replaceAll("%", "%25");
  const integer = { type: "integer" };
  const many = members(100, () => integer);

  test("is only text, wherever it stands", () => {
    const cases = {
      properties: [{ properties: has(integer) }, {}, has("")],
      "many properties": [
        { properties: { ...many, ...has(integer) }, additionalProperties: false },
        has(0),
        has(""),
      ],
      additionalProperties: [{ properties: { a: true }, additionalProperties: false }, {}, has(0)],
      unevaluatedProperties: [
        { anyOf: [{ properties: has(integer) }, true], unevaluatedProperties: false },
        has(0),
        has(""),
      ],
      required: [{ required: [text] }, has(0), {}],
      dependentRequired: [{ dependentRequired: { a: [text], ...has(["a"]) } }, {}, has(0)],
      dependentSchemas: [{ dependentSchemas: has(false) }, {}, has(0)],
      propertyNames: [{ propertyNames: { const: text } }, has(0), { a: 0 }],
      const: [{ const: has({ added: text }) }, has({ added: text }), {}],
      enum: [{ enum: [text, 0, has({})] }, text, {}],
      uniqueItems: [{ uniqueItems: true }, [has({}), {}], [has({ added: 0 }), has({ added: 0 })]],
      tag: [
        { oneOf: [text, "a", "b"].map((tag) => ({ properties: has({ const: tag }), required: [text] })) },
        has(text),
        {},
      ],
      pattern: [{ pattern }, text, "a"],
      patternProperties: [{ patternProperties: { [pattern]: false } }, {}, has(0)],
      annotations: [
        {
          title: text,
          $comment: text,
          format: text,
          default: has({ added: 0 }),
          ...has({ added: 0 }),
          ...integer,
        },
        0,
        "",
      ],
      $id: [{ $id: `https://example.com/${inUri}`, items: { $ref: "#" }, type: "array" }, [[]], [0]],
      "embedded $id": [{ $ref: `x/${inUri}`, $defs: { a: { $id: `x/${inUri}`, ...integer } } }, 0, ""],
      $ref: [{ $defs: has(integer), $ref: `#/$defs/${token}` }, 0, ""],
      $anchor: [{ $defs: { a: { $anchor: inUri + "a", ...integer } }, $ref: "#/$defs/a" }, 0, ""],
      cycle: [
        { $defs: has({ $ref: `#/$defs/${token}` }), items: { $ref: `#/$defs/${token}` }, type: "array" },
        [],
        0,
      ],
    };
    const options = { assertFormats: true, validateSchemas: false };
    for (const [place, [schema, ...instances]] of Object.entries(cases))
      expect(outcomesOf({ schema, instances, options }), place).toEqual([true, false]);
    expect(traces()).toEqual(NO_TRACES);
  });

  test("names nothing that is not there", () => {
    for (const schema of [
      { $ref: `#/${token}x` },
      { $ref: `#/${token}` },
      { $ref: `#${text}` },
      { $schema: text },
      { type: text },
    ])
      for (const validateSchemas of [true, false]) {
        const [outcome] = outcomesOf({ schema, instances: [0], options: { validateSchemas } });
        expect(outcome, JSON.stringify(schema)).toBeOneOf(["InvalidSchemaError", "RetrievalError"]);
      }
  });
});

test.each(ENGINES)("__proto__ stays a member of an annotation in the %s engine", (engine) => {
  const value = JSON.parse('{ "__proto__": { "added": 0 } }');
  const registry = createRegistry({ engine });
  const validator = registry.restoreValidator(registry.compile({ default: value }).serialize());
  for (const format of FORMATS.slice(1))
    expect(JSON.stringify(validator(0, format))).toContain('"annotation":{"__proto__":{"added":0}}');
  expect(traces()).toEqual(NO_TRACES);
});

test("__proto__ is not an option or a limit", () => {
  for (const text of ['{ "__proto__": { "added": 0 } }', '{ "limits": { "__proto__": { "added": 0 } } }'])
    expect(() => createRegistry(JSON.parse(text))).toThrow('Unknown option "__proto__"');
  expect(traces()).toEqual(NO_TRACES);
});

test("__proto__ can name a schema, a format and a keyword", () => {
  const registry = createRegistry({ assertFormats: true });
  registry.addFormat("__proto__", /^a/);
  registry.addKeyword("__proto__", { validate: (instance, ending) => instance.endsWith(ending) });
  registry.registerSchema({ format: "__proto__", ["__proto__"]: "z" }, "__proto__");
  expect(["az", "a", "z"].map((instance) => registry.compile("__proto__").is(instance))).toEqual([
    true,
    false,
    false,
  ]);
});
