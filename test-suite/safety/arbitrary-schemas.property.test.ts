import fc from "fast-check";
import { createRegistry } from "jsonverdict";
import "jsonverdict/openapi-3-0";
import "jsonverdict/openapi-3-1";
import "jsonverdict/openapi-3-2";
import { describe, expect, test } from "vitest";
import { ENGINES, FORMATS, refusalOf } from "./fixtures/outcomes.js";

const DIALECTS = [
  "http://json-schema.org/draft-04/schema#",
  "http://json-schema.org/draft-06/schema#",
  "http://json-schema.org/draft-07/schema#",
  "https://json-schema.org/draft/2019-09/schema",
  "https://json-schema.org/draft/2020-12/schema",
  "https://spec.openapis.org/oas/3.0/dialect",
  "https://spec.openapis.org/oas/3.1/dialect/base",
  "https://spec.openapis.org/oas/3.2/dialect",
];

const words = (text) => fc.constantFrom(...text.trim().split(/\s+/));
const name = words("a b 0 __proto__ toString ~ / % \ud800 $id $ref");
const uri = fc.oneof(
  words(
    "# #a #/ #/a #/$defs #/$defs/a #/definitions/a #/properties/a #/allOf/0 #/not #/enum/0 #/items a a#a urn:a",
  ),
  fc
    .array(words("# / % %zz %41 %ff ~ ~2 .. : // ? [ @ a \ud800 😀 \\ urn: mailto: http: ws: xn--"), {
      maxLength: 5,
    })
    .map((parts) => parts.join("")),
  fc.constantFrom("", ...DIALECTS),
);
const scalar = fc.oneof(
  fc.constantFrom(null, true, false, 0, -0, 1, 2, -1, 0.5, 1e308, 5e-324, 2 ** 53),
  name,
  uri,
);
const junk = fc.oneof(
  scalar,
  fc.array(scalar, { maxLength: 3 }),
  fc.dictionary(name, scalar, { maxKeys: 2 }),
  fc.jsonValue({ maxDepth: 2 }),
);
const type = words("null boolean integer number string array object");

/** Random JSON seldom holds a keyword. This does, mostly with a value of the right kind, so that it gets far. */
const { schema } = fc.letrec((tie) => {
  const list = (item) => fc.array(item, { maxLength: 3 });
  const byName = (member) => fc.dictionary(name, member, { maxKeys: 3 });
  const kinds = [
    ["not if then else items additionalItems contains unevaluatedItems contentSchema a", tie("schema")],
    ["additionalProperties propertyNames unevaluatedProperties", tie("schema")],
    ["allOf anyOf oneOf prefixItems items", list(tie("schema"))],
    ["properties patternProperties dependentSchemas dependencies $defs definitions", byName(tie("schema"))],
    ["$ref $dynamicRef $recursiveRef $id id $schema", uri],
    ["$anchor $dynamicAnchor pattern", name],
    ["required dependencies dependentRequired", fc.oneof(list(name), byName(list(name)))],
    ["type", fc.oneof(type, list(type))],
    ["minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minContains maxContains", fc.nat(3)],
    ["minLength maxLength minItems maxItems minProperties maxProperties", fc.nat(3)],
    ["uniqueItems nullable $recursiveAnchor exclusiveMinimum exclusiveMaximum readOnly", fc.boolean()],
    ["format contentEncoding contentMediaType", words("date regex uri int32 base64 application/json")],
    ["const enum default examples title $comment $vocabulary discriminator openapi", junk],
  ];
  const keyword = fc.oneof(
    ...kinds.map(([names, value]) => fc.tuple(words(names), fc.oneof({ arbitrary: value, weight: 6 }, junk))),
  );
  return {
    schema: fc.oneof({ maxDepth: 4, depthIdentifier: "schema" }, fc.constantFrom({}, true, false), {
      arbitrary: list(keyword).map(Object.fromEntries),
      weight: 8,
    }),
  };
});

const options = fc.record({
  engine: fc.constantFrom(...ENGINES),
  assertFormats: fc.boolean(),
  strict: fc.constantFrom(false, false, false, true),
});
const parameters = {
  numRuns: 200 * Number(process.env.FUZZ_SCALE ?? 1),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

/** `refusalOf` throws any error that is not one of ours. */
function orRefused(work) {
  try {
    return work();
  } catch (error) {
    return void refusalOf(error);
  }
}

describe.each(DIALECTS)("arbitrary JSON as a schema of %s", (defaultDialect) => {
  test.each([true, false])(
    "works or throws one of our errors, with validateSchemas: %s",
    (validateSchemas) => {
      let compiled = 0;
      const document = fc.oneof({ arbitrary: schema, weight: 9 }, junk);
      const property = fc.property(
        document,
        fc.array(junk, { minLength: 3, maxLength: 3 }),
        options,
        (value, instances, chosen) => {
          const registry = createRegistry({ ...chosen, defaultDialect, validateSchemas, retrieve: false });
          orRefused(() => registry.registerSchema(value, "urn:a"));
          orRefused(() => registry.getUnresolvedReferences());
          const validator = orRefused(() => registry.compile(value));
          if (!validator) return;
          compiled++;
          for (const instance of instances)
            for (const format of FORMATS) orRefused(() => validator(instance, format));
        },
      );
      fc.assert(property, parameters);
      expect(compiled).toBeGreaterThan(parameters.numRuns / 10);
    },
  );
});
