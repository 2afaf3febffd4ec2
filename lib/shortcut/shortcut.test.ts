import { createRegistry, type Options } from "jsonverdict";
import "jsonverdict/formats-lite";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Loader } from "../generator/load.ts";
import { workingsOf } from "../validator/validator.ts";
import { itineraryOf } from "./itinerary.ts";
import { Shortcut } from "./shortcut.ts";

afterEach(() => vi.unstubAllGlobals());

/** The shortcut of a schema, and the reporter that it must agree with. */
function bothWays(schema, options: Options = {}) {
  const validator = createRegistry({ assertFormats: true, ...options, engine: "interpreter" }).compile(
    schema,
  );
  const { engine, settings } = workingsOf(validator);
  const loader = new Loader(engine);
  const shortcut = new Shortcut(loader);
  return {
    loader,
    shortcut: (instance) => shortcut.errorsOf(instance, settings.limits),
    reporter: (instance) => validator(instance, "BASIC"),
  };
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
    const { shortcut, reporter } = bothWays(schema);
    expect(reporter(instance).errors).not.toHaveLength(0);
    expect(shortcut(instance)).toEqual(reporter(instance));
  });

  test("and stops where they do", () => {
    const { shortcut, reporter } = bothWays({ items: text }, { limits: { maxErrors: 2 } });
    const instances = [
      [1, 2],
      [1, 2, 3],
    ];
    expect(instances.map(shortcut)).toEqual(instances.map(reporter));
    expect(instances.map((instance) => shortcut(instance)!.truncated)).toEqual([undefined, true]);
  });
});

describe("the shortcut leaves the whole instance to the reporter", () => {
  const nested = (levels) => JSON.parse(`${"[".repeat(levels)}1${"]".repeat(levels)}`);
  const lists = { type: "array", items: { $ref: "#" } };
  const manySmall = { anyOf: Array.from({ length: 50 }, (_, index) => ({ required: [`q${index}`] })) };

  test.each([
    ["where failures lie deep inside each other", lists, nested(60), nested(70)],
    ["where a broken size limit shields a costly check", { maxLength: 2, pattern: "^a$" }, "b", "bbb"],
    ["where many small schemas would each pass over a wide object", manySmall, named(100, 1), named(5000, 1)],
  ])("%s", (_, schema, ordinary, extreme) => {
    const { shortcut, reporter } = bothWays(schema);
    expect(shortcut(ordinary)).toEqual(reporter(ordinary));
    expect(shortcut(extreme)).toBeUndefined();
  });

  test("where the schema has an endless cycle", () => {
    expect(bothWays({ type: "string", $ref: "#" }).shortcut(1)).toBeUndefined();
  });

  test("before its code far outgrows the schema", () => {
    const { shortcut, loader } = bothWays({
      $defs: { wide: { properties: named(400, text) } },
      anyOf: Array.from({ length: 400 }, () => ({ type: "null", $ref: "#/$defs/wide" })),
    });
    expect(shortcut({})).toBeUndefined();
    expect(loader.sourceLength).toBeLessThan(4_000_000);
  });

  test("once eval is forbidden, and does not ask again", () => {
    const { shortcut, reporter } = bothWays({ properties: { a: text, b: text } });
    const before = shortcut({ a: 1 });
    const refuse = vi.fn(function () {
      throw new EvalError("forbidden");
    });
    vi.stubGlobal("Function", refuse);
    const after = [{ b: 1 }, { b: 1 }, { a: 1 }].map(shortcut);
    vi.unstubAllGlobals();
    expect(before).toEqual(reporter({ a: 1 }));
    expect([after, refuse.mock.calls.length]).toEqual([[undefined, undefined, before], 1]);
  });
});

test("code is generated only for the schemas that fail, and only once", () => {
  const { shortcut, loader } = bothWays({ properties: { a: text, b: text } });
  const lengths = [{ a: 1 }, { a: 2, b: "fine" }, { b: 1 }].map(
    (instance) => shortcut(instance) && loader.sourceLength,
  );
  expect(lengths[1]).toBe(lengths[0]);
  expect(lengths[2]).toBeGreaterThan(lengths[0]!);
});

test("a validator takes the shortcut in the generated engine alone", () => {
  const taken = vi.spyOn(Shortcut.prototype, "errorsOf");
  const counts = (["interpreter", "auto", "generated"] as const).map((engine) => {
    createRegistry({ engine }).compile(text)(1, "BASIC");
    return taken.mock.calls.length;
  });
  taken.mockRestore();
  expect(counts).toEqual([0, 0, 1]);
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
