import fc from "fast-check";
import { createRegistry } from "jsonverdict";
import Ajv from "jsonverdict/ajv/2020";
import { expect, test } from "vitest";
import { runs, schemaAndInstances } from "../../../test-suite/arbitraries.ts";
import { forEachSubschema } from "../../dialects/keyword.ts";
import { draft202012 } from "../../../draft-2020-12/dialect.ts";
import { run } from "./fixtures/both.ts";

const options = { strict: false, logger: false, validateSchema: false };

/** With keywords in each subschema, so that routines and not the verdict engine give the verdicts. */
function withCallbacks(given, keywordsFor = () => ({ always: true })) {
  const schemas = [structuredClone(given)];
  for (const schema of schemas) {
    forEachSubschema(
      schema,
      draft202012.dialect.keywords,
      "",
      (inner) => schemas.includes(inner) || schemas.push(inner),
    );
    Object.assign(schema, keywordsFor());
  }
  return schemas[0];
}

test.each([true, false])(
  "with allErrors %s, routines alone find the verdict and the errors that the verdict engine leads them to",
  (allErrors) => {
    const ajv = new Ajv({ ...options, allErrors, keywords: [{ keyword: "always", validate: () => true }] });
    const gist = ({ valid, errors }) => [
      valid,
      errors?.map(({ instancePath, keyword }) => [instancePath, keyword])[0],
    ];
    fc.assert(
      fc.property(schemaAndInstances, ([schema, instances]) => {
        const [plain, walked] = [schema, withCallbacks(schema)].map((each) => ajv.compile(each));
        const results = instances.map((data) => run(plain, data));
        expect(instances.map((data) => gist(run(walked, data)))).toEqual(results.map(gist));
        expect(results.filter(({ valid, errors }) => !valid && !errors[0].keyword)).toEqual([]);
      }),
      runs(200),
    );
  },
);

test.each([
  { useDefaults: true, coerceTypes: true, removeAdditional: true },
  { useDefaults: "empty", coerceTypes: "array", removeAdditional: "failing" },
  { removeAdditional: "all" },
])("with %j, the verdict is that of the data as it has been left", (changes) => {
  const [ajv, plain] = [new Ajv({ ...options, ...changes }), new Ajv(options)];
  fc.assert(
    fc.property(schemaAndInstances, ([{ $defs, ...inner }, instances]) => {
      // A root that is replaced whole could not be seen.
      const schema = { $defs, type: "object", properties: { v: inner } };
      const [validate, judge] = [ajv.compile(schema), plain.compile(schema)];
      for (let round = 0; round < 160 / instances.length; round++) {
        const results = instances.map((v) => run(validate, { v }));
        expect(results.filter(({ valid, data }) => valid !== judge(data))).toEqual([]);
      }
    }),
    runs(60),
  );
});

test("a keyword that fails is heeded wherever it stands", () => {
  const validate = (type, data) => typeof data !== type;
  const ajv = new Ajv({ ...options, keywords: [{ keyword: "isNot", validate }] });
  const registry = createRegistry();
  registry.addKeyword("isNot", { validate: (data, type) => validate(type, data) });
  fc.assert(
    fc.property(schemaAndInstances, fc.infiniteStream(fc.nat(5)), ([given, instances], choices) => {
      const schema = withCallbacks(given, () => ({
        isNot: ["string", "number", "object"][choices.next().value],
      }));
      const [walked, { is }] = [ajv.compile(schema), registry.compile(schema)];
      expect(instances.map((data) => walked(data))).toEqual(instances.map((data) => is(data)));
    }),
    runs(200),
  );
});

test.each([true, false])(
  "with allErrors %s, generated code, closures and promises give the same errors",
  async (allErrors) => {
    const isNot = (type, data) => typeof data !== type;
    const ajvWith = (definition) =>
      new Ajv({ ...options, allErrors, keywords: [{ keyword: "isNot", ...definition }] });
    const [ajv, awaiting] = [
      ajvWith({ validate: isNot }),
      ajvWith({ async: true, validate: async (...given) => isNot(...given) }),
    ];
    await fc.assert(
      fc.asyncProperty(
        schemaAndInstances,
        fc.infiniteStream(fc.nat(8)),
        async ([given, instances], choices) => {
          const schema = withCallbacks(given, () => ({
            isNot: ["string", "number", "object"][choices.next().value],
          }));
          const errorsOf = (validate) => instances.map((data) => run(validate, data).errors);
          const [validate, validateLater] = [
            ajv.compile(schema),
            awaiting.compile({ ...schema, $async: true }),
          ];
          const asClosures = errorsOf(validate);
          for (let round = 0; round < 101; round++) instances.forEach((data) => validate(data));
          expect(errorsOf(validate)).toEqual(asClosures);
          const awaited = instances.map((data) =>
            validateLater(data).then(
              () => null,
              ({ errors }) => errors,
            ),
          );
          expect(await Promise.all(awaited)).toEqual(asClosures);
        },
      ),
      runs(200),
    );
  },
);
