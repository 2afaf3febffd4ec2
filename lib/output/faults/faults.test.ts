import { createRegistry, type Options } from "jsonverdict";
import { afterEach, describe, expect, test, vi } from "vitest";
import { outputOf, printedBy } from "../../../test-suite/every-way.ts";
import { workingsOf } from "../../registry/validator.ts";
import { basic } from "../basic.ts";
import { report, Reporter } from "../reporter/reporter.ts";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** The generated routines of a schema, and the reporter that they must agree with. */
function bothWays(schema, options: Options = {}) {
  const validator = createRegistry({ assertFormats: true, engine: "generated", ...options }).compile(schema);
  const { engine, settings, finder } = workingsOf(validator);
  const generated = (instance) => finder.basic(instance, settings.limits);
  const reporter = (instance) => {
    const { root, isTruncated } = report(engine, instance, "errors", settings.limits);
    return { ...basic(root), ...(isTruncated && { truncated: true }) };
  };
  return { validator, generated, reporter };
}

/** The length of each piece of source that is loaded from now on. */
function watchLoads() {
  const lengths = [];
  vi.stubGlobal(
    "Function",
    new Proxy(Function, {
      construct: (target, parts) => lengths.push(parts.at(-1).length) && new target(...parts),
    }),
  );
  return lengths;
}

const named = (count, value) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`p${index}`, value]));
const nested = (levels) => JSON.parse(`${"[".repeat(levels)}1${"]".repeat(levels)}`);
const text = { type: "string" };
const hostile = '"`${x}\\</script>*/\u2028~/';

describe("routines give the reporter's errors", () => {
  test.each([
    [
      "for each kind of wrong value",
      { items: { type: "integer" } },
      [1.5, "a", null, NaN, undefined, [], {}],
    ],
    ["for a format, on its type alone", { items: { format: "date" } }, ["2031-02-29", 1, "2031-02-28"]],
    ["for a tuple and what follows it", { prefixItems: [text, text], items: false }, [1, "a", 2]],
    ["for two properties, in the schema's order", { properties: { a: text, b: text } }, { b: 1, a: 1 }],
    ["for more, in the object's", { properties: named(9, text) }, { p8: 1, p0: 1 }],
    [
      "for one missing name and for several",
      { items: { required: ["a", "b"] } },
      [{ a: 1 }, { b: undefined }],
    ],
    ["for names that would be source", { properties: { [hostile]: { const: hostile } } }, { [hostile]: 1 }],
    [
      "for names that need escaping",
      { patternProperties: { "~": text }, additionalProperties: false },
      { "~": 1, "/": 1 },
    ],
    [
      "for false behind $ref and allOf",
      { $defs: { no: false }, items: { $ref: "#/$defs/no", allOf: [false] } },
      [1],
    ],
    [
      "for no branch and for too many",
      { items: { oneOf: [text, { minimum: 1 }, { minimum: 2 }] } },
      [0, 1, 2],
    ],
    ["for a size limit that spares a costly check", { maxLength: 2, pattern: "^a$" }, "bbb"],
    ["for failures deep inside each other", { type: "array", items: { $ref: "#" } }, nested(300)],
    [
      "for more names than one set of flags holds",
      { required: ["x"], properties: named(70, text) },
      { p69: 1, p30: 1 },
    ],
    ["for a size limit that shields nothing", { maxItems: 1, items: text }, [1, 2]],
    [
      "for keywords that count or look around",
      { uniqueItems: true, contains: text, unevaluatedItems: false },
      [1, 1],
    ],
    [
      "for more names than a function has room for",
      { properties: named(401, text), required: Object.keys(named(401, 0)), additionalProperties: false },
      { p400: 1, other: 1 },
    ],
    ["for as many branches", { anyOf: Array.from({ length: 401 }, (_, value) => ({ const: value })) }, -1],
    ["for a long allOf", { allOf: Array.from({ length: 40 }, (_, minimum) => ({ minimum })) }, 37],
  ])("%s", (_, schema, instance) => {
    const { generated, reporter } = bothWays(schema);
    const expected = reporter(instance);
    expect(expected.errors).not.toHaveLength(0);
    expect(generated(instance)).toEqual(expected);
    const closures = bothWays(schema, { engine: "interpreter" });
    expect(closures.generated(instance)).toEqual(closures.reporter(instance));
  });

  test.each([
    [[1, 2], undefined],
    [[1, 2, 3], true],
  ])("and stops where they do: %j", (instance, truncated) => {
    const { generated, reporter } = bothWays({ items: text }, { limits: { maxErrors: 2 } });
    const expected = reporter(instance);
    expect([generated(instance), expected.truncated]).toEqual([expected, truncated]);
  });
});

describe("in both engines, BASIC errors", () => {
  test("leave alone what lies past the last that has room", () => {
    const tooDeep = JSON.parse(`${"[".repeat(20)}${"]".repeat(20)}`);
    const setup = { limits: { maxErrors: 1, depth: 10 } };
    const output = outputOf({ type: "array", items: { $ref: "#" } }, [1, 1, tooDeep], "BASIC", setup);
    expect([output.errors.length, output.truncated]).toEqual([1, true]);
  });

  test("pass over no object for the sake of a few names", () => {
    const ownKeys = vi.fn(Reflect.ownKeys);
    const schema = { allOf: [{ required: ["a"] }, { properties: { b: text, c: text } }] };
    const validator = createRegistry({ engine: "generated" }).compile(schema);
    validator(new Proxy({ b: 1 }, { ownKeys }), "BASIC");
    expect(ownKeys).not.toHaveBeenCalled();
  });
});

test("a schema with an endless cycle is left to the reporter", () => {
  const { generated, reporter, validator } = bothWays({ type: "string", $ref: "#" });
  expect([generated(1), validator(1, "BASIC")]).toEqual([undefined, reporter(1)]);
});

test.each([
  ["recursion", { allOf: [{ properties: { a: { $ref: "#" } } }, { properties: { a: { $ref: "#" } } }] }],
  [
    "a chain",
    {
      $ref: "#/$defs/0",
      $defs: Array.from({ length: 61 }, (_, index) => {
        const half = { properties: { a: index < 60 ? { $ref: `#/$defs/${index + 1}` } : true } };
        return { allOf: [half, { ...half }] };
      }).reduce((all, each, index) => ({ ...all, [index]: each }), {}),
    },
  ],
])("a part that passes is not read over and over where %s applies each schema twice", (_, schema) => {
  let reads = 0;
  const counted = (inner) => ({
    get a() {
      if (++reads > 100_000) throw new Error("The work is exponential.");
      return inner;
    },
  });
  const instance = Array.from({ length: 60 }).reduce(counted, 1);
  const wrapped = {
    $defs: { inner: { $id: "urn:example:inner", ...schema } },
    $ref: "urn:example:inner",
    required: ["b"],
  };
  expect(bothWays(wrapped).generated(instance).errors).toHaveLength(1);
});

describe("generated routines", () => {
  const repeating = (keyword, count, repeated) => ({
    $defs: { repeated },
    [keyword]: Array.from({ length: count }, () => ({ type: "null", $ref: "#/$defs/repeated" })),
  });

  test.each([
    ["many repeat one schema", repeating("anyOf", 400, { properties: named(400, text) })],
    ["one repeats a long name", repeating("allOf", 16, { properties: { ["n".repeat(100_000)]: text } })],
    ["one repeats a long tuple", repeating("allOf", 16, { prefixItems: Object.values(named(8000, text)) })],
  ])("stay in proportion to the schema where %s", (_, schema) => {
    const { generated, reporter, validator } = bothWays(schema);
    const lengths = watchLoads();
    expect(generated({}) ?? validator({}, "BASIC")).toEqual(reporter({}));
    expect(lengths.length).toBeGreaterThan(0);
    expect(lengths.reduce((sum, length) => sum + length)).toBeLessThan(4_000_000);
  });

  test("give way to closures where eval is forbidden, which nothing tries twice", () => {
    const source = `
      import { compile } from "jsonverdict";
      import { transformer } from "jsonverdict/transform";
      let attempts = 0;
      globalThis.Function = function () { attempts++; throw new EvalError("forbidden"); };
      const validator = compile({ properties: { a: { type: "string" } } });
      const reshape = transformer(validator, { coerce: true });
      const locations = new Set();
      for (let calls = 0; calls < 300; calls++) {
        reshape({ a: 1 });
        locations.add(validator({ a: 1 }, "BASIC").errors[0].keywordLocation);
      }
      console.log(attempts, ...locations);`;
    expect(printedBy(source)).toEqual(["1 /properties/a/type"]);
  });

  test("count only errors against limits.outputUnits", () => {
    const schema = { items: { properties: { a: text }, not: false, propertyNames: { maxLength: 1 } } };
    const { generated } = bothWays(schema, { limits: { outputUnits: 60 } });
    const { errors, truncated } = generated([...Array.from({ length: 50 }, () => ({ a: 1 })), { long: 1 }]);
    expect([errors.length, truncated]).toEqual([51, undefined]);
  });

  test("are written only for the schemas that fail, and only once", () => {
    const { generated } = bothWays({ properties: { a: text, b: text } });
    const loads = watchLoads();
    const lengths = [{ a: 1 }, { a: 2, b: "fine" }, { b: 1 }].map((each) => generated(each) && loads.length);
    expect(lengths[1]).toBe(lengths[0]);
    expect(lengths[2]).toBeGreaterThan(lengths[0]);
  });

  test("take over from closures when a validator has sought errors often, and the reporter has no part", () => {
    const evaluate = vi.spyOn(Reporter.prototype, "evaluate");
    const validator = createRegistry().compile(text);
    const { routine } = workingsOf(validator).finder.scope.root;
    const isGenerated = Array.from(
      { length: 101 },
      () => validator(1, "BASIC") && Object.hasOwn(routine, "run"),
    );
    expect([isGenerated.indexOf(true), evaluate.mock.calls.length]).toEqual([100, 0]);
  });
});
