import fc from "fast-check";
import { compile } from "jsonverdict";
import { transform } from "jsonverdict/transform";
import { expect, test } from "vitest";

const parameters = {
  numRuns: 1000 * Number(process.env.FUZZ_SCALE ?? 1),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

const name = fc.constantFrom("a", "b", "__proto__");
const membersOf = (values) => fc.array(fc.tuple(name, values), { maxLength: 3 }).map(Object.fromEntries);
const typeName = fc.constantFrom("null", "boolean", "integer", "number", "string", "array", "object");

const { value, schema } = fc.letrec((tie) => {
  // A reference to the root only where input has been consumed, so that no cycle is endless.
  const child = fc.oneof(tie("schema"), fc.constant({ $ref: "#" }), fc.constant({ $ref: "#", default: {} }));
  const branches = fc.array(tie("schema"), { minLength: 1, maxLength: 3 });
  const keyword = fc.oneof(
    fc.record({ type: fc.uniqueArray(typeName, { minLength: 1, maxLength: 3 }) }),
    fc.record({ default: tie("value") }),
    fc.record({ required: fc.uniqueArray(name, { maxLength: 1 }) }),
    fc.record({ properties: membersOf(child) }),
    fc.record({ properties: membersOf(child), additionalProperties: fc.boolean() }),
    fc.record({ unevaluatedProperties: child }),
    fc.record({ prefixItems: branches, items: child }),
    fc.record({ items: child }),
    ...["allOf", "anyOf", "oneOf"].map((applicator) => fc.record({ [applicator]: branches })),
    fc.record({ if: tie("schema"), then: tie("schema"), else: tie("schema") }),
  );
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, true, 0, 1.5, "", "1", "true", "x"),
      fc.array(tie("value"), { maxLength: 2 }),
      membersOf(tie("value")),
    ),
    schema: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: fc.oneof(fc.boolean(), fc.record({ type: typeName })), weight: 1 },
      {
        arbitrary: fc.array(keyword, { maxLength: 3 }).map((parts) => Object.assign({}, ...parts)),
        weight: 4,
      },
    ),
  };
});

const holds = (law) =>
  fc.assert(
    fc.property(schema, fc.array(value, { minLength: 5 }), (given, instances) => {
      const validator = compile(given);
      for (const instance of instances) law(validator, JSON.parse(JSON.stringify(instance)));
    }),
    parameters,
  );

const compositesIn = (part) =>
  typeof part === "object" && part !== null ? [part, ...Object.values(part).flatMap(compositesIn)] : [];

test("no input is changed, and no object is shared with it or between results", () => {
  const options = { defaults: true, coerce: true, removeAdditional: true, after: (part) => part };
  holds((validator, instance) => {
    const text = JSON.stringify(instance);
    const [first, second] = [
      transform(validator, instance, options),
      transform(validator, instance, options),
    ];
    expect(JSON.stringify(instance)).toBe(text);
    expect(JSON.stringify(second)).toBe(JSON.stringify(first));
    const all = [instance, first, second].flatMap(compositesIn);
    expect(new Set(all).size).toBe(all.length);
    expect(all.every((part) => Array.isArray(part) || Object.getPrototypeOf(part) === Object.prototype)).toBe(
      true,
    );
  });
});

test("coercion and removal leave a valid instance as it is", () => {
  holds((validator, instance) => {
    if (!validator.is(instance)) return;
    const result = transform(validator, instance, { coerce: true, removeAdditional: true });
    expect(JSON.stringify(result)).toBe(JSON.stringify(instance));
  });
});

test("defaults leave valid what is valid without them", () => {
  holds((validator, instance) => {
    for (const options of [{}, { coerce: true, removeAdditional: true }]) {
      if (!validator.is(transform(validator, instance, options))) continue;
      expect(validator.is(transform(validator, instance, { ...options, defaults: true }))).toBe(true);
    }
  });
});
