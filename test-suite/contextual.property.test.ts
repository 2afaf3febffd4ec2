// Keywords that depend on their place, in random recursive schemas. The reference is a plain walk that remembers nothing.

import fc from "fast-check";
import { restoreValidator } from "jsonverdict";
import { explain } from "jsonverdict/errors";
import { standardSchema } from "jsonverdict/standard-schema";
import { toModule } from "jsonverdict/standalone";
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { evaluated } from "../lib/features/standalone/fixtures/evaluated.ts";
import { runs } from "./arbitraries.ts";
import { registryWith } from "./every-way.ts";
import { ENGINES, OUTPUT_FORMATS } from "./official.ts";

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** The tests of the keyword `where`, which is given the name of one. */
const PLACES = {
  even: ({ path }) => path.length % 2 === 0,
  notUnderB: ({ path }) => path.at(-2) !== "b",
  notSecond: ({ path }) => path.at(-1) !== 1,
  besideA: ({ parent }) => parent?.a !== undefined,
  rootHasN: ({ root }) => root.n !== undefined,
};

const name = fc.constantFrom("a", "b", "n");
const pointer = fc.constantFrom("1/n", "1/n", "1/a", "2/n", "3/n", "/n", "0/n", "0#", "1#", "2/a/n");
const reference = fc.tuple(fc.constantFrom("const", "minimum", "maximum", "minItems", "enum"), pointer);

function schemas(levels, mayRecur, hasKeyword) {
  const leaves = [
    reference.map(([keyword, $data]) => ({ [keyword]: { $data } })),
    fc.constantFrom({}, { type: "object" }, { type: "number" }, { type: "number" }, { required: ["a"] }),
    // The type may leave the keyword nothing to apply to.
    reference.map(([keyword, $data]) => ({ type: "object", [keyword]: { $data } })),
    ...(hasKeyword ? [fc.constantFrom(...Object.keys(PLACES)).map((where) => ({ where }))] : []),
    ...(mayRecur ? [fc.constant({ $ref: "#" }), fc.constant({ $ref: "#" })] : []),
  ];
  if (levels === 0) return fc.oneof(...leaves);
  const [here, child] = [mayRecur, true].map((each) => schemas(levels - 1, each, hasKeyword));
  const several = fc.array(here, { minLength: 2, maxLength: 3 });
  const part = fc.oneof(
    fc.oneof(...leaves),
    fc.record(
      {
        properties: fc.dictionary(name, child, { minKeys: 1, noNullPrototype: true }),
        additionalProperties: child,
      },
      { requiredKeys: ["properties"] },
    ),
    fc.record({ additionalProperties: child, items: child }),
    fc.oneof(
      fc.record({ contains: child }),
      fc.record({ propertyNames: child }),
      fc.record({ unevaluatedProperties: child }),
    ),
    fc
      .tuple(fc.constantFrom("allOf", "anyOf", "oneOf"), several)
      .map(([keyword, list]) => ({ [keyword]: list })),
    fc.oneof(fc.record({ not: here }), fc.record({ if: here, then: here, else: here })),
  );
  return fc.array(part, { minLength: 1, maxLength: 2 }).map((parts) => Object.assign({}, ...parts));
}

/** Each value is made of earlier ones, so one object lies in many places. There are enough for results to be remembered. */
const instances = fc
  .array(fc.tuple(fc.constantFrom("ab", "abn", "an", "bn", "list"), fc.nat(2), fc.nat(2)), {
    minLength: 1,
    maxLength: 7,
    size: "max",
  })
  .map((steps) => {
    const made = [{ n: 1 }, 2, 0];
    for (const [kind, back, n] of steps) {
      const [a, b] = [made[0], made[back]];
      made.unshift(
        kind === "list"
          ? [a, b]
          : Object.fromEntries(Object.entries({ a, b, n }).filter(([key]) => kind.includes(key))),
      );
    }
    return made[0];
  });

function operandOf($data, trail) {
  const [, up, rest] = /^(\d*)(.*)$/.exec($data);
  const start = up === "" ? trail[0] : trail[trail.length - 1 - Number(up)];
  if (rest === "#") return start?.key;
  return rest
    .split("/")
    .slice(1)
    .reduce((value, key) => (isObject(value) ? value[key] : undefined), start?.value);
}

const WITH_OPERAND = {
  minimum: (value, limit) => typeof value !== "number" || (typeof limit === "number" && value >= limit),
  maximum: (value, limit) => typeof value !== "number" || (typeof limit === "number" && value <= limit),
  minItems: (value, limit) => !Array.isArray(value) || (typeof limit === "number" && value.length >= limit),
  enum: (value, list) => Array.isArray(list) && list.some((each) => isDeepStrictEqual(each, value)),
};

/** The names that a schema evaluates, or `undefined` if it fails. `trail` has each value from the root down, with its key. */
function walk(schema, trail, root) {
  const { value } = trail.at(-1);
  const names = isObject(value) ? Object.keys(value) : [];
  const seen = new Set();
  const here = (inner) => {
    const result = walk(inner, trail, root);
    result?.forEach((each) => seen.add(each));
    return !!result;
  };
  const below = (inner, key, child = value[key]) => !!walk(inner, [...trail, { key, value: child }], root);
  const members = (inner, keys) => keys.every((key) => seen.add(key) && below(inner(key), key));
  const isDeclared = (key) => Object.hasOwn(schema.properties ?? {}, key);
  const path = trail.slice(1).map(({ key }) => key);
  const tests = {
    type: (type) => (type === "object" ? isObject(value) : typeof value === type),
    required: ([key]) => !isObject(value) || key in value,
    const: ({ $data }) => isDeepStrictEqual(value, operandOf($data, trail)),
    where: (which) => PLACES[which]({ path, parent: trail.at(-2)?.value, root: trail[0].value }),
    $ref: () => here(root),
    properties: (all) => members((key) => all[key], names.filter(isDeclared)),
    additionalProperties: (inner) =>
      members(
        () => inner,
        names.filter((key) => !isDeclared(key)),
      ),
    propertyNames: (inner) => names.every((key) => below(inner, key, key)),
    items: (inner) => !Array.isArray(value) || value.every((_, index) => below(inner, index)),
    contains: (inner) => !Array.isArray(value) || value.some((_, index) => below(inner, index)),
    allOf: (list) => list.every(here),
    anyOf: (list) => list.filter(here).length > 0,
    oneOf: (list) => list.filter(here).length === 1,
    not: (inner) => !walk(inner, trail, root),
    if: (inner) => here(here(inner) ? schema.then : schema.else),
    unevaluatedProperties: (inner) =>
      members(
        () => inner,
        names.filter((key) => !seen.has(key)),
      ),
  };
  const passes =
    Object.entries(WITH_OPERAND).every(([keyword, holds]) => {
      const operand = schema[keyword] && operandOf(schema[keyword].$data, trail);
      return operand === undefined || holds(value, operand);
    }) && Object.entries(tests).every(([keyword, holds]) => !(keyword in schema) || holds(schema[keyword]));
  return passes ? seen : undefined;
}

const extend = (registry) =>
  registry.addKeyword("where", { contextual: true, validate: (_, which, context) => PLACES[which](context) });

test.each([
  ["$data", false],
  ["$data and a contextual keyword", true],
])("with %s, the engines and the outputs agree with a plain walk", (_, hasKeyword) => {
  const registries = ENGINES.map((engine) => registryWith({ $data: true, engine, extend }));
  // VERBOSE spells out each path through the schema, and there can be exponentially many.
  const brief = ENGINES.map((engine) =>
    registryWith({ $data: true, engine, extend, limits: { outputUnits: 1000 } }),
  );
  const verdicts = { true: 0, false: 0 };
  const samples = fc.array(instances, { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(schemas(3, false, hasKeyword), samples, (schema, values) => {
      const validators = registries.map((registry) => registry.compile(schema));
      const verbose = brief.map((registry) => registry.compile(schema));
      const module = !hasKeyword && evaluated(toModule(validators[0], { errors: true }));
      const stored = (hasKeyword ? registries[0] : { restoreValidator }).restoreValidator(
        validators[0].serialize(),
      );
      for (const value of values) {
        const isValid = !!walk(schema, [{ value }], schema);
        verdicts[isValid]++;
        const [first, second] = validators.map((validator, index) => {
          const outputs = OUTPUT_FORMATS.map((format) =>
            (format === "VERBOSE" ? verbose[index] : validator)(value, format),
          );
          const issues = [validator, standardSchema(validator)].map(
            (each) => each["~standard"].validate(value).issues,
          );
          const problems = explain(validator, value);
          expect([
            validator.is(value),
            stored.is(value),
            problems.length === 0,
            ...outputs.map(({ valid }) => valid),
            ...issues.map((list) => !list?.length),
          ]).not.toContain(!isValid);
          expect(problems.map(({ keyword }) => keyword)).not.toContain("schema");
          // An object that is in two places is judged as two copies of it would be.
          const basic = validator(value, "BASIC");
          expect(validator(JSON.parse(JSON.stringify(value)), "BASIC")).toEqual(basic);
          if (module) expect([module.is(value), module.errors(value)]).toEqual([isValid, basic.errors ?? []]);
          return JSON.stringify([outputs, issues, problems]);
        });
        expect(second).toBe(first);
      }
    }),
    runs(400),
  );
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(400);
});
