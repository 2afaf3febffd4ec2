import { createRegistry } from "jsonverdict";
import { toModule } from "jsonverdict/standalone";
import { afterEach, describe, expect, test, vi } from "vitest";

afterEach(() => vi.unstubAllGlobals());

const BASE = "https://example.com/";

/** A registry that lists the patterns that it compiles, which shows what is compiled and how often. */
function counting(schemas, options = {}) {
  const compiled = [];
  const regex = (source) => compiled.push(source) && new RegExp(source, "u");
  const registry = createRegistry({ regex, ...options });
  for (const [name, schema] of Object.entries(schemas)) registry.registerSchema(schema, BASE + name);
  return { ...registry, compiled };
}

const linked = { a: { pattern: "a", items: { $ref: "b" } }, b: { pattern: "b", items: { $ref: "a" } } };

describe("a schema is compiled once", () => {
  test("whether it is reached by URI, by a cursor or from a schema passed by value", async () => {
    const { compile, getSchema, compiled } = counting(linked);
    for (const schema of [{ $ref: `${BASE}a` }, `${BASE}a`, `${BASE}b#/items`, await getSchema(`${BASE}b`)])
      compile(schema);
    expect(compiled).toEqual(["a", "b"]);
  });

  test("although other schemas come and go, and other compiles fail", () => {
    const { compile, registerSchema, unregisterSchema, compiled } = counting(linked);
    compile(`${BASE}a`);
    compile(registerSchema({ $ref: "a" }, `${BASE}c`));
    unregisterSchema(`${BASE}c`);
    expect(() => compile({ $ref: `${BASE}a`, not: { $ref: `${BASE}c` } })).toThrow("Cannot resolve");
    compile(`${BASE}b`);
    expect(compiled).toEqual(["a", "b"]);
  });

  test("in a dialect of the user's", () => {
    const $schema = `${BASE}meta`;
    const { compile, registerSchema, compiled } = counting({ meta: {}, a: { $schema, pattern: "a" } });
    compile(`${BASE}a`);
    compile(registerSchema({ $schema, $ref: "a" }, `${BASE}b`));
    expect(compiled).toEqual(["a"]);
  });

  test("if it was retrieved", async () => {
    const retrieve = (uri) => linked[uri.slice(BASE.length)];
    const { validate, compiled } = counting({}, { retrieve, allow: [BASE] });
    await validate(`${BASE}a`);
    compiled.length = 0;
    await validate({ $ref: `${BASE}b` });
    expect(compiled).toEqual([]);
  });

  test("if it leads to dynamic references that it binds itself", () => {
    const { compile, compiled } = counting({
      tree: { $dynamicAnchor: "node", items: { $dynamicRef: "#node" } },
      short: { $dynamicAnchor: "node", $ref: "tree", pattern: "short" },
    });
    compile(`${BASE}short`);
    compile({ $ref: `${BASE}short` });
    expect(compiled).toEqual(["short"]);
  });

  test("if it has no dynamic reference, whatever is bound on the way to it", () => {
    const list = { items: { $dynamicRef: "#item" }, $defs: { item: { $dynamicAnchor: "item" } } };
    const { compile, compiled } = counting({ ...linked, list });
    const listOf = (name) =>
      compile({ $ref: `${BASE}list`, $defs: { item: { $dynamicAnchor: "item", $ref: BASE + name } } });
    expect(["a", "b"].map((name) => listOf(name).is(["a"]))).toEqual([true, false]);
    expect(compiled).toEqual(["a", "b"]);
  });
});

test("a change compiles again what rests on it, and nothing else", () => {
  const { compile, registerSchema, unregisterSchema, compiled } = counting({
    top: { pattern: "top", items: { $ref: "middle" }, not: { $ref: "aside" } },
    middle: { $ref: "leaf" },
    leaf: { type: "string" },
    aside: { pattern: "aside", type: "string" },
  });
  const before = compile(`${BASE}top`);
  unregisterSchema(`${BASE}leaf`);
  registerSchema({ type: "number" }, `${BASE}leaf`);
  expect([before.is([1]), compile(`${BASE}top`).is([1])]).toEqual([false, true]);
  expect(compiled).toEqual(["top", "aside", "top"]);
});

test("a schema that outranks the one that a reference found takes its place", () => {
  const { compile, registerSchema } = counting({
    a: { $ref: "inner" },
    holder: { $defs: { inner: { $id: "inner", type: "string" } } },
  });
  expect(compile(`${BASE}a`).is(1)).toBe(false);
  registerSchema({ type: "number" }, `${BASE}inner`);
  expect(compile(`${BASE}a`).is(1)).toBe(true);
});

test("a registered schema that refers to one passed by value gets each one anew", () => {
  const { compile } = counting({ list: { items: { $ref: "item" } } });
  const listOf = (type) => compile({ $ref: `${BASE}list`, $defs: { item: { $id: `${BASE}item`, type } } });
  expect(["string", "number"].map((type) => listOf(type).is([1]))).toEqual([false, true]);
  expect(() => compile(`${BASE}list`)).toThrow("Cannot resolve");
});

test("an identifier in a retrieved document counts for each schema that reaches that, and for no other", async () => {
  const documents = {
    a: { items: { $ref: "b" } },
    b: { $defs: { inner: { $id: "inner", type: "string" } } },
  };
  const { validate, compile } = counting({}, { retrieve: (uri) => documents[uri.slice(BASE.length)] });
  await validate(`${BASE}a`);
  expect(compile({ allOf: [{ $ref: `${BASE}a` }, { $ref: `${BASE}inner` }] }).is(1)).toBe(false);
  expect(() => compile({ $ref: `${BASE}inner` })).toThrow("Cannot resolve");
});

test("a fault throws from each compile that reaches it", () => {
  const { compile } = counting({
    a: { items: { $ref: "b" } },
    b: { items: { $ref: "a" }, not: { pattern: "(" } },
  });
  for (const name of ["a", "b", "a", "b#/items"])
    expect(() => compile(BASE + name)).toThrow("cannot be used");
});

test("code is generated once", () => {
  const { compile } = counting(
    { a: { properties: { distinctive: { type: "null" } } } },
    { engine: "generated" },
  );
  const sources = [];
  const construct = (target, parts) => sources.push(parts.at(-1)) && new target(...parts);
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  for (const schema of [{ items: { $ref: `${BASE}a` } }, `${BASE}a`, { not: { $ref: `${BASE}a` } }])
    compile(schema);
  expect(sources.filter((source) => source.includes("distinctive"))).toEqual([
    expect.not.stringContaining("length"),
  ]);
});

test("what is stored of a validator holds only what it reaches", () => {
  const schemas = { a: { items: { $ref: "b" } }, b: { minimum: 1 }, c: { title: "unrelated", $ref: "a" } };
  const [used, unused] = [counting(schemas, { regex: undefined }), counting(schemas, { regex: undefined })];
  used.compile(`${BASE}c`);
  const stored = [used, unused]
    .map(({ compile }) => compile(`${BASE}a`))
    .map((a) => a.serialize() + toModule(a, { output: true }));
  expect(stored[0]).toBe(stored[1]);
  expect(stored[0]).not.toContain("unrelated");
});

test.each(["interpreter", "generated"])(
  "a keyword may call a validator that shares its schemas: %s",
  (engine) => {
    const { compile, addKeyword } = counting(
      { tree: { type: ["array", "integer"], items: { $ref: "#" }, ask: true } },
      { engine },
    );
    const scratch = Array.from({ length: 100 }, () => 1);
    const answers = [];
    addKeyword("ask", {
      validate(value) {
        if (value !== 7) return true;
        for (scratch[99] of [1, "one"]) answers.push(inner.is([scratch]));
        return true;
      },
    });
    const [inner, outer] = [compile(`${BASE}tree`), compile({ $ref: `${BASE}tree` })];
    expect([outer.is([[...scratch, 7]]), answers]).toEqual([true, [true, false]]);
  },
);
