// Random schemas and instances. Both draw on a few names and scalars, so that keywords bite and about half pass.

import fc from "fast-check";

type Schema = boolean | Record<string, unknown>;

/** Parameters for `fc.assert`. `npm run fuzz` raises the scale and changes the seed. */
export const runs = (count: number): { numRuns: number; seed: number } => ({
  numRuns: count * Number(process.env.FUZZ_SCALE ?? 1),
  seed: Number(process.env.FUZZ_SEED ?? 1),
});

const name = fc.constantFrom("a", "a", "b", "b", "c", "kind", "kind", "toString", "__proto__");
const names = fc.uniqueArray(name, { minLength: 1, maxLength: 3 });
const scalar = fc.constantFrom<unknown>(
  null,
  true,
  false,
  0,
  1,
  2,
  1.5,
  -3,
  "",
  "a",
  "b",
  "ab",
  "ba",
  "💡",
  "a\n",
);
const commonScalar = fc.constantFrom<unknown>("a", "b", 1);
const count = fc.nat(3);
const typeName = fc.constantFrom("null", "boolean", "integer", "number", "string", "array", "object");
const pattern = fc.constantFrom(
  "^a",
  "b$",
  "^a$",
  "a",
  "^[ab]+$",
  "^.$",
  ".*",
  "^(a|kind)$",
  "^[a-c]{1,2}$",
  "^\\w*$",
  ".",
  "^.+$",
);

const recordOf = <T>(
  value: fc.Arbitrary<T>,
  key: fc.Arbitrary<string> = name,
  maxLength: number = 3,
): fc.Arbitrary<Record<string, T>> => fc.array(fc.tuple(key, value), { maxLength }).map(Object.fromEntries);

function nested(
  leaf: fc.Arbitrary<unknown>,
  levels: number,
  dress = (object: fc.Arbitrary<object>) => object,
): fc.Arbitrary<unknown> {
  if (levels === 0) return leaf;
  const inner = nested(leaf, levels - 1, dress);
  const object = dress(recordOf(inner, name, 4));
  return fc.oneof(leaf, leaf, fc.array(inner, { maxLength: 4 }), object, object);
}

export const instances: fc.Arbitrary<unknown> = nested(fc.oneof(commonScalar, scalar), 3);

const UNREADABLE = {
  get a(): never {
    throw new Error("not inside a member");
  },
};

/** The same members, held in the ways that JavaScript allows, or hidden so that they are no members at all. */
const DISGUISES: readonly ((object: object) => object)[] = [
  (object) => object,
  (object) => Object.create(object) as object,
  (object) => Object.create(null, Object.getOwnPropertyDescriptors(object)) as object,
  (object) => Object.defineProperty({ ...object }, "a", { enumerable: false }),
  (object) => Object.create(object, { kind: { value: "a", enumerable: false } }) as object,
  (object) =>
    Object.defineProperty({ ...object }, "b", {
      enumerable: false,
      get: (): never => {
        throw new Error("not a member");
      },
    }),
  (object) => Object.defineProperty({ ...object }, "c", { enumerable: false, value: UNREADABLE }),
  (object) => Object.assign(new Error("message"), { a: Object.values(object)[0] as unknown }),
];

const oddScalar = fc.constantFrom<unknown>(
  undefined,
  NaN,
  Infinity,
  -0,
  0n,
  1n,
  2n ** 70n,
  2 ** 70,
  Symbol.iterator,
  String,
  new Date(0),
);

export const javaScriptValues: fc.Arbitrary<unknown> = nested(
  fc.oneof(commonScalar, scalar, oddScalar),
  3,
  (objects) => fc.tuple(objects, fc.constantFrom(...DISGUISES)).map(([object, disguise]) => disguise(object)),
);

const keyword = (key: string, value: fc.Arbitrary<unknown>): fc.Arbitrary<Record<string, unknown>> =>
  value.map((each) => ({ [key]: each }));

const assertions = fc.oneof(
  keyword("type", typeName),
  keyword("type", fc.uniqueArray(typeName, { minLength: 1, maxLength: 4 })),
  keyword("const", nested(scalar, 1)),
  keyword("enum", fc.array(fc.oneof(scalar, scalar, nested(scalar, 1)), { minLength: 1, maxLength: 10 })),
  fc
    .constantFrom("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum")
    .chain((key) => keyword(key, count)),
  fc
    .constantFrom("minLength", "maxLength", "minItems", "maxItems", "minProperties", "maxProperties")
    .chain((key) => keyword(key, count)),
  keyword("multipleOf", fc.constantFrom(0.5, 2)),
  keyword("pattern", pattern),
  keyword("uniqueItems", fc.boolean()),
  keyword("required", names),
  keyword("dependentRequired", recordOf(names)),
  keyword("title", fc.constant("a title")),
);

/** The definitions `0` to `2`. `inPlace` are the references that may stand where no input has been consumed yet. */
function schemas(levels: number, inPlace: readonly number[]): fc.Arbitrary<Schema> {
  const references = inPlace.map((index) => fc.constant({ $ref: `#/$defs/${index}` }));
  const parts = [assertions, assertions, ...references];
  if (levels > 0) parts.push(...applicators(levels - 1, inPlace));
  const object = fc
    .array(fc.oneof(...parts), { minLength: 1, maxLength: levels > 0 ? 3 : 1 })
    .map((each) => Object.assign({}, ...each) as Schema);
  return fc.oneof({ arbitrary: fc.boolean(), weight: 1 }, { arbitrary: object, weight: 9 });
}

const ALL_DEFINITIONS = [0, 1, 2];

function applicators(levels: number, inPlace: readonly number[]): fc.Arbitrary<Record<string, unknown>>[] {
  const here = schemas(levels, inPlace);
  const child = schemas(levels, ALL_DEFINITIONS);
  const several = (each: fc.Arbitrary<unknown>): fc.Arbitrary<unknown[]> =>
    fc.array(each, { minLength: 1, maxLength: 4 });
  const combining = (each: fc.Arbitrary<unknown>) =>
    fc.constantFrom("allOf", "anyOf", "oneOf").chain((key) => keyword(key, several(each)));
  const tag = fc.tuple(fc.oneof(commonScalar, scalar), fc.boolean()).map(([value, isRequired]) => ({
    properties: { kind: { const: value } },
    required: isRequired ? ["kind"] : [],
  }));
  const tagged = fc.tuple(tag, here).map(([tagging, rest]) => ({ ...tagging, allOf: [rest] }));
  const onTag = fc.record(
    {
      if: fc.oneof(
        tag,
        tag.map((test) => ({ ...test, type: "object" })),
      ),
      then: here,
      else: here,
    },
    { requiredKeys: ["if", "then"] },
  );
  const unevaluated = fc.oneof(fc.constant(false), child);
  return [
    combining(here),
    combining(here),
    combining(fc.oneof(tagged, tagged, here)),
    combining(keyword("const", scalar)),
    keyword("allOf", several(onTag)),
    fc.record(
      { if: tag, then: fc.oneof(here, onTag), else: fc.oneof(here, onTag) },
      { requiredKeys: ["if"] },
    ),
    keyword("not", here),
    fc.record({ if: here, then: here, else: here }, { requiredKeys: ["if"] }),
    keyword("dependentSchemas", recordOf(here)),
    keyword("properties", recordOf(child)),
    fc.record(
      {
        properties: recordOf(child, name, 8),
        patternProperties: recordOf(child, pattern, 2),
        additionalProperties: unevaluated,
      },
      { requiredKeys: [] },
    ),
    keyword("propertyNames", fc.oneof(child, keyword("enum", names))),
    fc.record({ prefixItems: several(child), items: child }, { requiredKeys: [] }),
    fc.record({ contains: child, minContains: count, maxContains: count }, { requiredKeys: ["contains"] }),
    keyword("unevaluatedProperties", unevaluated),
    keyword("unevaluatedItems", unevaluated),
  ];
}

const withDefinitions = (
  inPlace: (index: number) => readonly number[],
): fc.Arbitrary<Record<string, unknown>> =>
  fc
    .tuple(schemas(2, ALL_DEFINITIONS), ...ALL_DEFINITIONS.map((index) => schemas(1, inPlace(index))))
    .map(([root, ...definitions]) => ({
      ...(typeof root === "object" ? root : { allOf: [root] }),
      $defs: Object.fromEntries(definitions.entries()),
    }));

/** 2020-12 schemas, recursive ones among them. None has a cycle that consumes no input. */
export const anySchema: fc.Arbitrary<Record<string, unknown>> = withDefinitions((index) =>
  ALL_DEFINITIONS.slice(index + 1),
);

export const possiblyEndlessSchema: fc.Arbitrary<Record<string, unknown>> = withDefinitions(
  () => ALL_DEFINITIONS,
);

export const schemaAndInstances: fc.Arbitrary<[Record<string, unknown>, unknown[]]> = fc.tuple(
  anySchema,
  fc.array(instances, { minLength: 10, maxLength: 10 }),
);
