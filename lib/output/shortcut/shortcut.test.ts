import { createRegistry, type Options } from "jsonverdict";
import { afterEach, describe, expect, test, vi } from "vitest";
import { outputOf } from "../../../test-suite/every-way.ts";
import { workingsOf } from "../../registry/validator.ts";
import { basic } from "../basic.ts";
import { report, Reporter } from "../reporter/reporter.ts";
import { itineraryOf } from "./itinerary.ts";
import { Shortcut } from "./shortcut.ts";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** The shortcut of a schema, and the reporter that it must agree with. */
function bothWays(schema, options: Options = {}) {
  const validator = createRegistry({ assertFormats: true, ...options }).compile(schema);
  const { engine, settings } = workingsOf(validator);
  const shortcut = new Shortcut(engine);
  const generated = (instance) => shortcut.errorsOf(instance, settings.limits);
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
const text = { type: "string" };
const hostile = '"`${x}\\</script>*/\u2028~/';

describe("the shortcut gives the reporter's errors", () => {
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
    ["for a size limit that shields nothing", { maxItems: 1, items: text }, [1, 2]],
    ["for what it hands over", { uniqueItems: true, contains: text, unevaluatedItems: false }, [1, 1]],
    [
      "for more names than a function has room for",
      { properties: named(401, text), required: Object.keys(named(401, 0)), additionalProperties: false },
      { p400: 1, other: 1 },
    ],
    ["for as many branches", { anyOf: Array.from({ length: 401 }, (_, value) => ({ const: value })) }, -1],
    [
      "for more schemas than it inlines",
      { allOf: Array.from({ length: 40 }, (_, minimum) => ({ minimum })) },
      37,
    ],
  ])("%s", (_, schema, instance) => {
    const { generated, reporter } = bothWays(schema);
    const expected = reporter(instance);
    expect(expected.errors).not.toHaveLength(0);
    expect(generated(instance)).toEqual(expected);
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
    const passesOf = (work) => {
      ownKeys.mockClear();
      work(new Proxy({ b: 1 }, { ownKeys }));
      return ownKeys.mock.calls.length;
    };
    expect(passesOf((object) => validator(object, "BASIC"))).toBe(passesOf(validator.is));
  });
});

describe("the shortcut leaves the whole instance to the reporter", () => {
  const nested = (levels) => JSON.parse(`${"[".repeat(levels)}1${"]".repeat(levels)}`);

  test.each([
    [
      "where failures lie deep inside each other",
      { type: "array", items: { $ref: "#" } },
      nested(60),
      nested(70),
    ],
    ["where a broken size limit shields a costly check", { maxLength: 2, pattern: "^a$" }, "b", "bbb"],
  ])("%s", (_, schema, ordinary, extreme) => {
    const { generated, reporter } = bothWays(schema);
    expect(generated(ordinary)).toEqual(reporter(ordinary));
    expect(generated(extreme)).toBeUndefined();
  });

  test("where the schema has an endless cycle", () => {
    expect(bothWays({ type: "string", $ref: "#" }).generated(1)).toBeUndefined();
  });
});

describe("generated finders", () => {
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

  test("give way to the reporter once eval is forbidden, and do not ask again", () => {
    const { validator, reporter } = bothWays({ properties: named(3, text) }, { engine: "generated" });
    const generated = (instance) => validator(instance, "BASIC");
    const instances = [{ p0: 1 }, { p1: 1 }, { p2: 1 }];
    generated(instances[0]);
    const refuse = vi.fn(function () {
      throw new EvalError("forbidden");
    });
    vi.stubGlobal("Function", refuse);
    const outputs = instances.map(generated);
    vi.unstubAllGlobals();
    expect([outputs, refuse.mock.calls.length]).toEqual([instances.map(reporter), 1]);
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

  test("take over from the reporter when a validator becomes hot", () => {
    const evaluate = vi.spyOn(Reporter.prototype, "evaluate");
    const validator = createRegistry().compile(text);
    for (let calls = 0; calls < 200; calls++) validator(1, "BASIC");
    expect([validator.engine, evaluate.mock.calls.length]).toEqual(["generated", 100]);
  });
});

test("an itinerary lists what can fail, through $ref and allOf", () => {
  const validator = createRegistry().compile({
    $defs: { name: { title: "Name", minLength: 1 } },
    allOf: [{ $ref: "#/$defs/name" }, false],
    not: text,
  });
  expect(
    itineraryOf(workingsOf(validator).engine.root).map(({ schemaPath, node }) => [schemaPath, node?.keyword]),
  ).toEqual([
    ["/allOf/0/$ref", "minLength"],
    ["/allOf/1", undefined],
    ["", "not"],
  ]);
});
