import fc from "fast-check";
import Ajv from "jsonverdict/ajv/2020";
import { expect, test } from "vitest";
import { runs, schemaAndInstances } from "../../../test-suite/arbitraries.ts";
import { forEachSubschema } from "../../dialects/keyword.ts";
import { draft202012 } from "../../../draft-2020-12/dialect.ts";
import { run } from "./fixtures/both.ts";

const options = { strict: false, logger: false, validateSchema: false };

/** With a keyword that always passes in each subschema, so that the walk and not the engine gives every verdict. */
function withCallbacks(given) {
  const schemas = [structuredClone(given)];
  for (const schema of schemas) {
    forEachSubschema(
      schema,
      draft202012.dialect.keywords,
      "",
      (inner) => schemas.includes(inner) || schemas.push(inner),
    );
    schema.always = true;
  }
  return schemas[0];
}

test.each([true, false])(
  "with allErrors %s, the walk finds the verdict and the errors that the engine leads it to",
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
      runs(300),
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
    runs(100),
  );
});
