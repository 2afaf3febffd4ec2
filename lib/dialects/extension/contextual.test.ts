import { explain } from "jsonverdict/errors";
import { describe, expect, test } from "vitest";
import { errorsOf, expectVerdicts, registryWith } from "../../../test-suite/every-way.ts";
import { ENGINES } from "../../../test-suite/official.ts";

const after = {
  contextual: true,
  validate: (day, other, { parent }) => day > parent[other],
  error: (_, other) => `must be after ${other}`,
};
const extend = (registry) => registry.addKeyword("after", after);

test("a rule across fields blames the field that it sits on", () => {
  const schema = { items: { properties: { ends: { after: "starts" } } } };
  const [good, bad] = [2, 0].map((ends) => ({ starts: 1, ends }));
  expectVerdicts(schema, [[good]], [[good, bad]], { extend });
  expect(errorsOf(schema, [good, bad], { extend })).toEqual([
    ["/items/properties/ends/after", "/1/ends", "must be after starts"],
  ]);
  expect(explain(registryWith({ extend }).compile(schema), [good, bad])).toMatchObject([
    { path: [1, "ends"] },
  ]);
});

describe.each(ENGINES)("with the engine %s", (engine) => {
  function contextsFor(schema, instance, contextual = true) {
    const seen = [];
    const registry = registryWith({ engine });
    registry.addKeyword("look", {
      contextual,
      validate: (_, __, { parent, root, path }) => seen.push({ parent, root, path }) > 0,
    });
    registry.addKeyword("first", { subschemas: "value", validate: (_, __, { apply }) => apply({ to: 0 }) });
    registry.compile(schema).is(instance);
    return seen;
  }
  const root = { a: [5] };

  test("the root has no parent", () => {
    expect(contextsFor({ look: 1 }, root)).toEqual([{ parent: undefined, root, path: [] }]);
  });

  test.each([["items"], ["contains"], ["unevaluatedItems"], ["first"]])(
    "%s tells an item its place",
    (keyword) => {
      const [{ parent, path, root: whole }] = contextsFor(
        { properties: { a: { [keyword]: { look: 1 } } } },
        root,
      );
      expect([parent === root.a, whole === root, path]).toEqual([true, true, ["a", 0]]);
    },
  );

  test("making paths counts as work", () => {
    const registry = registryWith({ engine, limits: { contextualWork: 1000 } });
    registry.addKeyword("deep", { contextual: true, validate: (_, __, { path }) => path.length >= 0 });
    let deep = Array(1000).fill(1);
    const { is } = registry.compile({ items: { $ref: "#" }, deep: true });
    expect(is(deep)).toBe(true);
    for (let level = 0; level < 50; level++) deep = [deep];
    expect(() => is(deep)).toThrow("contextualWork");
  });

  test("a keyword that does not ask is told nothing", () => {
    expect(contextsFor({ properties: { a: { look: 1 } } }, root, false)).toEqual([{}]);
  });

  test("a keyword may call a validator of its own registry", () => {
    const registry = registryWith({ engine, extend });
    registry.addKeyword("nested", {
      contextual: true,
      validate: (_, __, { path }) => inner.is({ starts: 1, ends: 2 }) && path[0] === "ends",
    });
    const inner = registry.compile({ properties: { ends: { after: "starts" } } });
    const { is } = registry.compile({ properties: { ends: { nested: 1, after: "starts" } } });
    expect([4, 2].map((ends) => is({ starts: 3, ends }))).toEqual([true, false]);
  });

  test("the verdict on a large object is not remembered for its other place", () => {
    const registry = registryWith({ engine });
    registry.addKeyword("notUnder", { contextual: true, validate: (_, name, { path }) => path[0] !== name });
    const tree = { items: { $ref: "#/$defs/tree" }, if: { type: "number" }, then: { notUnder: "b" } };
    const { is } = registry.compile({ additionalProperties: { $ref: "#/$defs/tree" }, $defs: { tree } });
    const shared = Array.from({ length: 200 }, () => [[1]]);
    expect([is({ a: shared, c: shared }), is({ a: shared, c: shared, b: shared })]).toEqual([true, false]);
  });
});
