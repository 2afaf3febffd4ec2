import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { compile, createRegistry, LimitError } from "jsonverdict";
import { transform, transformer } from "jsonverdict/transform";
import { afterEach, describe, expect, test, vi } from "vitest";
import { changesOf } from "./options.ts";
import { Transformation } from "./transformation.ts";

afterEach(() => vi.unstubAllGlobals());

const ALL = { defaults: true, coerce: true, removeAdditional: true };
const PAGE = "https://example.com/page";
const page = {
  type: "object",
  properties: { n: { type: "integer" }, size: { default: 20 } },
  additionalProperties: false,
};

/** The sources of the code that is loaded from now on. */
function watchEval(load = Function) {
  const sources = [];
  vi.stubGlobal("Function", function (...parts) {
    sources.push(parts.at(-1));
    return load(...parts);
  });
  return sources;
}

function heat(prepared) {
  for (let n = 0; n < 300; n++) expect(prepared({ n: String(n), x: 1 })).toEqual({ n, size: 20 });
}

describe("a transformer", () => {
  test("checks its arguments when it is made, and keeps the options as they were then", () => {
    expect(() => transformer(compile(page), { coerceTypes: true })).toThrow(/Unknown option/);
    expect(() => transformer(page)).toThrow(/Expected a validator/);
    const options = { ...ALL };
    const prepared = transformer(compile(page), options);
    options.coerce = false;
    heat(prepared);
  });

  test("runs the hooks however hot it is", () => {
    const before = (value) => value.replace?.("#", "");
    const after = (value, { type }) => (type === "integer" ? value + 1 : value);
    const validator = compile(page);
    heat(transformer(validator, ALL));
    const [first, second] = [{ before }, { after }].map((hook) =>
      transformer(validator, { ...ALL, ...hook }),
    );
    for (let n = 0; n < 100; n++)
      expect([first({ n: `#${n}` }).n, second({ n: `${n}` }).n]).toEqual([n, n + 1]);
  });

  test("generates code once it is hot, and so does transform", () => {
    const [first, second] = [compile(page), compile(page)];
    const sources = watchEval();
    transformer(first, ALL)({});
    expect(sources).toHaveLength(0);
    heat(transformer(first, ALL));
    expect(sources).toHaveLength(1);
    heat((value) => transform(second, value, ALL));
    expect(sources).toHaveLength(2);
  });

  test("shares that code among the validators of a registry", () => {
    const registry = createRegistry();
    registry.registerSchema(page, PAGE);
    const validators = [PAGE, { $ref: PAGE }, { $ref: PAGE }].map((schema) => registry.compile(schema));
    const sources = watchEval();
    for (const validator of validators) heat(transformer(validator, ALL));
    expect(sources).toHaveLength(1);
  });

  test('never touches eval with the engine "interpreter"', () => {
    const validator = createRegistry({ engine: "interpreter" }).compile(page);
    const sources = watchEval();
    heat(transformer(validator, ALL));
    expect(sources).toEqual([]);
  });

  test("leaves nothing of its validator with the schemas that it shares", async () => {
    setFlagsFromString("--expose-gc");
    const matchers = [];
    const regex = (source) => {
      const matcher = new RegExp(source);
      matchers.push(new WeakRef(matcher));
      return matcher;
    };
    const registry = createRegistry({ regex });
    registry.registerSchema({ ...page, anyOf: [{ required: ["n"] }, { required: ["size"] }] }, PAGE);
    const use = () => {
      const validator = registry.compile({ $ref: PAGE, properties: { n: { pattern: "a|b" } } });
      const judge = new Transformation(validator, changesOf(ALL), "judge");
      heat(transformer(validator, ALL));
      heat((value) => judge.apply(value).value);
    };
    use();
    // V8 keeps loaded source for a while, and with it what that last ran on.
    for (let round = 0; round < 20 && matchers.some((matcher) => matcher.deref()); round++) {
      await setImmediate();
      runInNewContext("gc")();
    }
    expect(matchers.map((matcher) => matcher.deref())).toEqual([undefined]);
    heat(transformer(registry.compile(PAGE), ALL));
  });

  test("does without eval where that is refused, and asks only once", async () => {
    vi.resetModules();
    const [core, feature] = [await import("jsonverdict"), await import("jsonverdict/transform")];
    const validators = [core.compile(page), core.compile(page)];
    const sources = watchEval(() => {
      throw new EvalError("refused");
    });
    for (const validator of validators) heat(feature.transformer(validator, ALL));
    expect(sources).toHaveLength(1);
  });
});

describe("generated code", () => {
  const generated = (schema, more) => createRegistry({ engine: "generated", ...more }).compile(schema);
  const nest = (depth) => Array.from({ length: depth }).reduce((next) => ({ next }), {});
  const chain = { properties: { next: { $ref: "#" }, n: { default: 1 } } };

  test("stops at limits.depth, and where the call stack ends", () => {
    const limited = transformer(generated(chain, { limits: { depth: 10 } }), ALL);
    expect(JSON.stringify(limited(nest(10))).match(/"n"/g)).toHaveLength(11);
    expect(() => limited(nest(11))).toThrow(/limits.depth is 10/);
    const cyclic = {};
    cyclic.next = cyclic;
    expect(() => transform(generated(chain, { limits: { depth: Infinity } }), cyclic, ALL)).toThrow(
      LimitError,
    );
  });

  test("takes inherited members for members, whatever it was generated on", () => {
    for (const first of [{}, Object.create(null)]) {
      const judge = new Transformation(generated(page), changesOf(ALL), "judge");
      judge.apply(first);
      expect(judge.apply(Object.create({ n: "1" }))).toEqual({ value: { n: 1, size: 20 }, isValid: true });
      expect(judge.apply(Object.create({ n: "x", size: 1 })).isValid).toBe(false);
    }
  });

  test("keeps its verdict when a format calls it again", () => {
    const registry = createRegistry({ engine: "generated", assertFormats: true });
    registry.addFormat("json", (text) => judge.apply(JSON.parse(text)).isValid);
    const validator = registry.compile({ properties: { n: { minimum: 1 }, inner: { format: "json" } } });
    const judge = new Transformation(validator, changesOf(ALL), "judge");
    const verdicts = [0, 1].flatMap((n) =>
      ['{"n":0}', '{"n":1}'].map((inner) => judge.apply({ n, inner }).isValid),
    );
    expect(verdicts).toEqual([false, false, false, true]);
  });

  test("checks nothing that a broken limit on size spares", () => {
    const tested = [];
    const regex = () => ({ test: (text) => tested.push(text) > 0 });
    const costly = { pattern: "a|b" };
    const schema = {
      allOf: [{ properties: { text: costly } }, { properties: { text: { maxLength: 1 } } }],
      properties: { list: { items: costly, maxItems: 1 } },
    };
    const judge = new Transformation(generated(schema, { regex }), changesOf(ALL), "judge");
    const values = [{ text: "long" }, { list: ["x", "y"] }, { text: "a", list: ["b"] }];
    expect(values.map((value) => judge.apply(value).isValid)).toEqual([false, false, true]);
    expect(tested).toEqual(["a", "b"]);
  });

  test("asks a user's keyword about a default each time", () => {
    let isOpen = true;
    const registry = createRegistry({ engine: "generated" });
    registry.addKeyword("open", { validate: () => isOpen });
    const prepared = transformer(registry.compile({ properties: { a: { default: 1, open: true } } }), ALL);
    expect(prepared({})).toEqual({ a: 1 });
    isOpen = false;
    expect(prepared({})).toEqual({});
  });
});
