// Whatever a registry has been through, a validator from it equals one from a new registry with the same contents.

import fc from "fast-check";
import { createRegistry } from "jsonverdict";
import { expect, test } from "vitest";
import { runs } from "../../test-suite/arbitraries.ts";

const BASE = "https://example.com/";
const NAMES = ["a", "b", "c", "d"];
const name = fc.constantFrom(...NAMES);
const anchor = fc.constantFrom("x", "x", "y");
const rarely = (rare, usual, weight = 15) => fc.oneof(rare, { arbitrary: usual, weight });

const reference = fc.oneof(
  fc.tuple(name, fc.constantFrom("", "", "#/$defs/part")).map(([to, at]) => ({ $ref: BASE + to + at })),
  fc.constantFrom({ $ref: "#" }, { $ref: "#/$defs/part" }),
  anchor.map((to) => ({ $dynamicRef: `#${to}` })),
);
const assertion = rarely(
  fc.constantFrom({ pattern: "(" }, { $ref: `${BASE}inner` }, { $ref: `${BASE}inner` }, { minimum: "1" }),
  fc.constantFrom(
    { type: "integer" },
    { type: "string", nullable: true },
    { format: "date" },
    { maximum: 1 },
    { readOnly: true },
    { required: ["p"] },
    { odd: true },
  ),
  200,
);
const leaf = fc.oneof(reference, assertion);

/** References stand under `properties` and `items`, or lead to an assertion, so that no cycle is endless. */
const body = fc
  .record({
    own: assertion,
    properties: fc.record({ p: leaf, q: leaf }, { requiredKeys: ["p"] }),
    items: fc.oneof(
      leaf,
      fc.record({ anyOf: fc.tuple(leaf, leaf) }),
      fc.record({ allOf: fc.tuple(leaf, leaf) }),
    ),
  })
  .map(({ own, ...rest }) => ({ ...own, ...rest }));

const document = fc
  .record({
    root: body,
    part: body,
    x: assertion,
    y: assertion,
    rootAnchor: fc.boolean(),
    inner: fc.option(assertion, { freq: 2 }),
    $id: rarely(
      name.map((each) => BASE + each),
      fc.constant(undefined),
      5,
    ),
    $schema: rarely(fc.constant(`${BASE}meta`), fc.constant(undefined), 8),
  })
  .map(({ root, part, x, y, rootAnchor, inner, $id, $schema }) => ({
    ...root,
    $schema,
    $id,
    $dynamicAnchor: rootAnchor ? "x" : undefined,
    $defs: {
      part,
      x: { ...x, $dynamicAnchor: rootAnchor ? undefined : "x" },
      y: { ...y, $dynamicAnchor: "y" },
      inner: inner ? { $id: `${BASE}inner`, allOf: [inner.$ref ? true : inner] } : undefined,
    },
  }));

const VOCABULARY = "https://json-schema.org/draft/2020-12/vocab/";
const metaSchema = fc.constantFrom(
  {},
  { $ref: `${BASE}rules` },
  { $vocabulary: { [`${VOCABULARY}core`]: true, [`${VOCABULARY}applicator`]: true } },
);

const step = (kind, fields, weight) => ({
  arbitrary: fc.record({ kind: fc.constant(kind), ...fields }),
  weight,
});
const steps = fc.oneof(
  step("replace", { name, schema: document }, 6),
  step("replace", { name: fc.constant("other"), schema: document }, 1),
  step("replace", { name: fc.constant("meta"), schema: metaSchema }, 1),
  step("replace", { name: fc.constant("rules"), schema: fc.constantFrom({}, { required: ["maximum"] }) }, 1),
  step("unregister", { name: rarely(fc.constantFrom(...NAMES, "meta"), fc.constant("other"), 2) }, 1),
  step(
    "configure",
    {
      options: fc.record(
        {
          assertFormats: fc.boolean(),
          lenient: fc.boolean(),
          direction: fc.constantFrom("request", undefined),
          engine: fc.constantFrom("auto", "interpreter", "generated"),
        },
        { requiredKeys: [] },
      ),
    },
    1,
  ),
  step("addKeyword", { remainder: fc.constantFrom(0, 1) }, 1),
  step(
    "compile",
    { schema: fc.tuple(name, fc.constantFrom("", "#/$defs/part")).map(([to, at]) => BASE + to + at) },
    12,
  ),
  step("compile", { schema: document }, 6),
  step("heat", {}, 2),
);

const { value: instance } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4, depthSize: "max" },
    fc.constantFrom(1, 2, 1.5, "a", null),
    fc.array(tie("value"), { minLength: 1, maxLength: 2 }),
    fc.record({ p: tie("value"), q: tie("value") }, { requiredKeys: [] }),
  ),
}));

const behaviourOf = (validator, instances) =>
  instances.map((each) => [validator.is(each), validator(each, "BASIC"), validator(each, "DETAILED")]);

function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (error.name !== "InvalidSchemaError" && error.name !== "RetrievalError") throw error;
    return String(error);
  }
}

/** Takes the steps in one registry, and holds each compile to a new one. Gives the outcomes of the compiles. */
function play(engine, history, instances) {
  const registry = createRegistry({ engine });
  const contents = { options: { engine }, schemas: new Map(), odd: undefined };
  const made = [];
  const outcomes = [];

  function fresh() {
    const other = createRegistry(contents.options);
    if (contents.odd) other.addKeyword("odd", contents.odd);
    for (const [uri, schema] of contents.schemas) other.registerSchema(schema, uri);
    return other;
  }

  for (const { kind, name: named, schema, options, remainder } of history) {
    const uri = BASE + named;
    if ((kind === "replace" || kind === "unregister") && contents.schemas.delete(uri))
      registry.unregisterSchema(uri);
    if (kind === "replace") contents.schemas.set(registry.registerSchema(schema, uri), schema);
    if (kind === "configure") registry.configure(Object.assign(contents.options, options));
    if (kind === "addKeyword")
      registry.addKeyword(
        "odd",
        (contents.odd = { type: "integer", validate: (value) => value % 2 === remainder }),
      );
    if (kind === "heat") for (let calls = 0; calls < 101; calls++) made.at(-1)?.validator.is(1);
    if (kind !== "compile") continue;

    const [validator, reference] = [registry, fresh()].map((each) => attempt(() => each.compile(schema)));
    outcomes.push(typeof reference);
    if (typeof reference === "string" || typeof validator === "string") expect(validator).toBe(reference);
    else {
      const behaviour = behaviourOf(reference, instances);
      expect(behaviourOf(validator, instances)).toEqual(behaviour);
      expect(behaviourOf(registry.restoreValidator(validator.serialize()), instances)).toEqual(behaviour);
      const text = reference.serialize();
      expect(validator.serialize()).toBe(text);
      made.push({ validator, behaviour, text });
    }
  }
  for (const { validator, behaviour, text } of made)
    expect([behaviourOf(validator, instances), validator.serialize()]).toEqual([behaviour, text]);
  return outcomes;
}

test.each(["interpreter", "generated", "auto"])(
  "a validator owes nothing to its registry's past: %s",
  (engine) => {
    const outcomes = [];
    const start = fc.tuple(
      ...NAMES.map((each) => document.map((schema) => ({ kind: "replace", name: each, schema }))),
    );
    fc.assert(
      fc.property(
        start,
        fc.array(steps, { minLength: 1, maxLength: 30, size: "max" }),
        fc.array(instance, { minLength: 1, maxLength: 8, size: "max" }),
        (first, rest, instances) => {
          const meta = [{}, {}].map((schema, at) => ({
            kind: "replace",
            name: ["rules", "meta"][at],
            schema,
          }));
          outcomes.push(...play(engine, [...meta, ...first, ...rest], instances));
        },
      ),
      { ...runs(25), endOnFailure: true },
    );
    const failures = outcomes.filter((outcome) => outcome === "string").length;
    expect(failures).toBeGreaterThan(0);
    expect(failures).toBeLessThan(outcomes.length / 2);
  },
);
