import { inspect } from "node:util";
import fc from "fast-check";
import { createRegistry } from "jsonverdict";
import { transformer } from "jsonverdict/transform";
import { expect, test } from "vitest";
import { mistakesWorthFinding } from "../../base/limits.ts";
import { frozen } from "../../base/values/json.ts";
import { workingsOf } from "../../registry/validator.ts";
import { deepCopy } from "./copying.ts";
import { Mistakes } from "./mistakes.ts";
import { changesOf } from "./options.ts";
import { Reshaper } from "./reshaper.ts";
import { ShapeTable } from "./shape-table.ts";
import { Transformation } from "./transformation.ts";

const parameters = {
  numRuns: 300 * Number(process.env.FUZZ_SCALE ?? 1),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

const name = fc.constantFrom("a", "b", "c", "__proto__");
const names = fc.uniqueArray(name, { maxLength: 2 });
const membersOf = (values, minLength = 0) =>
  fc.array(fc.tuple(name, values), { minLength, maxLength: 4 }).map(Object.fromEntries);
const scalar = fc.constantFrom(null, true, false, 0, 1, 7, 1.5, "", "1", "7", "1.5", "true", "x");
const typeName = fc.constantFrom("null", "boolean", "integer", "number", "string", "array", "object");
const merged = (...parts) => fc.tuple(...parts).map((all) => Object.assign({}, ...all));
const sometimes = (part, freq = 2) => fc.oneof({ arbitrary: fc.constant({}), weight: freq }, part);

const fallback = fc.oneof(scalar, fc.constantFrom({}, [], { a: "1" }, ["1"], { b: {} }));
const withDefault = sometimes(fc.record({ default: fallback }), 1);

// Mostly the objects, lists and scalars that code is generated for, with the other keywords strewn among them.
const { schema } = fc.letrec((tie) => {
  const child = merged(
    fc.oneof({ arbitrary: tie("schema"), weight: 5 }, fc.constant({ $ref: "#" })),
    withDefault,
  );
  const assertion = fc.oneof(
    fc.record({ required: names }),
    fc.record({
      enum: fc.uniqueArray(fallback, {
        minLength: 1,
        maxLength: 3,
        selector: (each) => JSON.stringify(each),
      }),
    }),
    fc.record({ dependentRequired: membersOf(names) }),
    fc.constantFrom(
      { minimum: 1 },
      { maxLength: 1 },
      { pattern: "^1" },
      { multipleOf: 7 },
      { uniqueItems: true },
    ),
    fc.constantFrom(
      { maxProperties: 2 },
      { minProperties: 2 },
      { maxItems: 1 },
      { propertyNames: { pattern: "a|b" } },
    ),
  );
  const branch = fc.oneof(assertion, tie("schema"));
  const branches = fc.array(branch, { minLength: 1, maxLength: 2 });
  const applicator = fc.oneof(
    ...["allOf", "anyOf", "oneOf", "prefixItems"].map((keyword) => fc.record({ [keyword]: branches })),
    ...["not", "contains", "unevaluatedItems"].map((keyword) => fc.record({ [keyword]: branch })),
    fc.record({ if: branch, then: branch, else: branch }),
    fc.record({ unevaluatedProperties: fc.oneof(fc.constant(false), branch) }),
    fc.record({ dependentSchemas: fc.record({ a: branch }) }),
    fc.record({ patternProperties: fc.record({ "^[ab]": child }) }),
  );
  const object = fc.record(
    {
      type: fc.constant("object"),
      properties: membersOf(fc.oneof({ arbitrary: child, weight: 12 }, fc.boolean()), 1),
      additionalProperties: fc.oneof(fc.constant(false), child),
    },
    { requiredKeys: ["properties"] },
  );
  const list = fc.record({ type: fc.constant("array"), items: child }, { requiredKeys: ["items"] });
  const leaf = fc.record({ type: fc.uniqueArray(typeName, { minLength: 1, maxLength: 3 }) });
  const alternatives = fc.array(fc.oneof(object, list, leaf, tie("schema")), { minLength: 1, maxLength: 3 });
  const union = fc.oneof(fc.record({ anyOf: alternatives }), fc.record({ oneOf: alternatives }));
  return {
    schema: fc.oneof(
      { maxDepth: 2 },
      merged(leaf, sometimes(assertion)),
      merged(union, sometimes(leaf), sometimes(assertion)),
      {
        arbitrary: merged(fc.oneof(object, object, list, leaf), sometimes(assertion), sometimes(applicator)),
        weight: 3,
      },
    ),
  };
});

class Instance {
  a = "1";
}

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: scalar, weight: 12 },
    { arbitrary: fc.array(tie("value"), { maxLength: 3 }), weight: 6 },
    { arbitrary: membersOf(tie("value")), weight: 16 },
    membersOf(tie("value")).map((members) => Object.assign(Object.create(null), members)),
    fc.constantFrom(undefined, NaN, -0, 7n, new Instance()),
  ),
}));

const options = fc.oneof(
  fc.constant({ defaults: true, coerce: true, removeAdditional: true }),
  fc.record({
    defaults: fc.boolean(),
    coerce: fc.constantFrom(false, true, "strings"),
    removeAdditional: fc.boolean(),
  }),
);

/** It shows the order of members, prototypes, and what JSON cannot hold. */
const shown = (part) => inspect(part, { depth: null, breakLength: Infinity });

const copiedIn = (part) =>
  typeof part === "object" && part !== null && !(part instanceof Instance)
    ? [part, ...Object.values(part).flatMap(copiedIn)]
    : [];

function byReference(validator, instance, given) {
  const { engine, settings } = workingsOf(validator);
  const shapes = new ShapeTable();
  const reshaper = new Reshaper(
    engine,
    shapes,
    settings.limits,
    changesOf(given),
    new Mistakes({ kind: "all" }),
  );
  return engine.run(() => reshaper.run(shapes.shapeOf([engine.root]), instance, 0));
}

test("in both engines, a prepared transform gives the reference's value and verdict, also for frozen input", () => {
  const seen = { changed: 0, unchanged: 0, invalid: 0 };
  const instances = fc.array(value, { minLength: 12, maxLength: 12 });
  fc.assert(
    fc.property(schema, options, instances, fc.boolean(), (source, given, values, freezes) => {
      const [reference, ...validators] = ["interpreter", "interpreter", "generated"].map((engine) =>
        createRegistry({ engine }).compile(source),
      );
      const prepared = validators.map((validator) => ({
        copy: transformer(validator, given),
        judge: new Transformation(validator, changesOf(given), "judge"),
      }));
      for (const instance of freezes ? values.map(frozen) : values) {
        const before = shown(instance);
        const expected = byReference(reference, instance, given);
        const expectedCopy = byReference(reference, deepCopy(instance, 0, Infinity), given);
        const isValid = reference.is(expected);
        expect(isValid || instance === undefined || !reference.is(instance)).toBe(true);
        seen[isValid ? (Object.is(expected, instance) ? "unchanged" : "changed") : "invalid"]++;
        for (const { copy, judge } of prepared) {
          const outcome = judge.apply(instance);
          const copies = [copy(instance), copy(instance)];
          expect([
            shown(outcome.value),
            outcome.isValid,
            Object.is(outcome.value, instance),
            shown(copies[1]),
          ]).toEqual([shown(expected), isValid, Object.is(expected, instance), shown(expectedCopy)]);
          const parts = [instance, ...copies].flatMap(copiedIn);
          expect(new Set(parts).size).toBe(parts.length);
        }
        expect(shown(instance)).toBe(before);
      }
    }),
    parameters,
  );
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(parameters.numRuns / 2);
});

test("giving up at the first mistake changes no verdict, and no value that can be made to fit", () => {
  let givenUp = 0;
  fc.assert(
    fc.property(
      schema,
      options,
      fc.array(value, { minLength: 12, maxLength: 12 }),
      (source, given, values) => {
        for (const engine of ["interpreter", "generated"]) {
          const validator = createRegistry({ engine }).compile(source);
          // Such a list has room for no mistake at all.
          const hasty = new Transformation(validator, changesOf(given), "judge", {
            kind: "some",
            maxErrors: -mistakesWorthFinding(0),
            mayBeShorter: true,
          });
          for (const instance of values) {
            const [expected, outcome] = [byReference(validator, instance, given), hasty.apply(instance)];
            expect(outcome.isValid).toBe(validator.is(expected));
            if (outcome.isValid) expect(shown(outcome.value)).toBe(shown(expected));
            else if (shown(outcome.value) !== shown(expected)) givenUp++;
          }
        }
      },
    ),
    { ...parameters, numRuns: 3 * parameters.numRuns },
  );
  expect(givenUp).toBeGreaterThan(10);
});
