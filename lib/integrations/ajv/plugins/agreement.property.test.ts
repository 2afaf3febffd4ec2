// Random schemas with `$data` and with the keywords of the real plugins, on Ajv and on the adapter.

import ajvErrors from "ajv-errors";
import addFormats from "ajv-formats";
import ajvKeywords from "ajv-keywords";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../../test-suite/arbitraries.ts";
import { onBoth, run } from "../fixtures/both.ts";
import { instances, pointer, schemasWith } from "../fixtures/random.ts";

const { constantFrom: oneOf, record } = fc;

// Ajv's optimizer can drop a variable that a template reads.
const code = { optimize: false };

function expectAgreement(schemas, options, messageOptions) {
  const seen = new Set();
  fc.assert(
    fc.property(schemas, instances, (schema, given) => {
      // In a list, ajv-errors takes the first name of an error's path for the last. Only the root has a message for "a".
      const all = messageOptions ? given.map(({ a }) => ({ a })) : given;
      const results = onBoth((Ajv) => {
        const ajv = ajvKeywords(addFormats(new Ajv({ strict: false, $data: true, code, ...options })));
        if (messageOptions) ajvErrors(ajv, messageOptions);
        const validate = ajv.compile(schema);
        return all.map((data) => run(validate, data));
      });
      for (const { errors } of results) for (const { keyword } of errors ?? []) seen.add(keyword);
    }),
    runs(150),
  );
  return [...seen];
}

const WITH_DATA =
  `const enum format maximum minimum exclusiveMaximum exclusiveMinimum maxLength minLength maxItems minItems
  maxProperties minProperties multipleOf pattern required uniqueItems`.split(/\s+/);

const references = (depth) =>
  fc
    .tuple(oneOf(...WITH_DATA, "formatMinimum", "formatExclusiveMaximum"), pointer(depth))
    .map(([name, $data]) => ({ ...(/^format./.test(name) && { format: "date" }), [name]: { $data } }));

test.each([{ allErrors: true, verbose: true }, {}])(
  "references to data give Ajv's verdicts and errors, with %j",
  (options) => {
    const failed = expectAgreement(schemasWith(references), options);
    expect(failed.filter((name) => WITH_DATA.includes(name)).length).toBeGreaterThan(10);
  },
);

const keywords = (depth, same) =>
  fc.oneof(
    references(depth),
    record({ typeof: oneOf("string", ["object", "number"]) }),
    record({ regexp: oneOf("/a/i", { pattern: "^.$" }) }),
    record({ patternRequired: oneOf(["a"], ["^b", "a|c"]) }),
    record({ deepRequired: oneOf(["/a"], ["/b", "/c"]) }),
    record({ prohibited: oneOf(["a"], ["b", "c"]) }),
    record(
      {
        select: fc.oneof(oneOf("a", 1), record({ $data: pointer(depth) })),
        selectCases: record({ a: same ?? fc.boolean(), 1: same ?? fc.boolean(), null: fc.boolean() }),
        selectDefault: same ?? fc.boolean(),
      },
      { requiredKeys: ["select", "selectCases"] },
    ),
  );

test.each([{ allErrors: true }, {}])(
  "ajv-keywords gives the same verdicts and errors, with %j",
  (options) => {
    expect(expectAgreement(schemasWith(keywords), options)).toEqual(
      expect.arrayContaining(["typeof", "regexp", "patternRequired", "deepRequired", "select"]),
    );
  },
);

test("transform changes the data alike, and $data then reads what it has left", () => {
  const edits = (depth) =>
    fc.oneof(
      references(depth),
      record({ transform: oneOf(["trim"], ["trim", "toLowerCase"], ["toUpperCase"]) }),
    );
  expect(expectAgreement(schemasWith(edits), { allErrors: true })).toContain("const");
});

/** In a branch that passes, the plugin's messages can change the errors before it. Here they change none. */
const messages = (isSingle) => (depth, _, isTried) => {
  const text = fc.oneof(
    oneOf("one", "two"),
    pointer(depth).map((each) => `got \${${each}}!`),
  );
  const byName = record({ ...(depth === 0 && { a: text }), b: text, c: text }, { requiredKeys: [] });
  const either = fc.oneof(text, byName);
  const own = { type: text, minLength: text, anyOf: text, _: text, required: either, dependencies: either };
  const forms = record(
    { ...own, ...(!isTried && { properties: byName, items: fc.array(text) }) },
    { requiredKeys: [] },
  );
  return record({ errorMessage: isTried && isSingle ? text : fc.oneof(text, forms) });
};

test.each([
  [{}, { verbose: true }],
  [{ keepErrors: true }, {}],
  [{ singleError: " and " }, {}],
])("ajv-errors gives the same errors, with %j and %j", (messageOptions, options) => {
  const schemas = schemasWith(messages(messageOptions.singleError));
  expect(expectAgreement(schemas, { allErrors: true, ...options }, messageOptions)).toContain("errorMessage");
});
