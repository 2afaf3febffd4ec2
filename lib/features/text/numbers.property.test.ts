// Holds `validateText` to arithmetic on fractions of bigints, which shares no code with it.

import fc from "fast-check";
import { createRegistry } from "jsonverdict";
import { validateText } from "jsonverdict/text";
import { expect, test } from "vitest";
import { runs } from "../../../test-suite/arbitraries.ts";
import { parseJson } from "../files/json.ts";

const { constantFrom: oneOf, record, tuple } = fc;

/** A number in a schema or an instance, as its text. */
class Literal {
  constructor(text) {
    const [mantissa, exponent = "0"] = text.toLowerCase().split("e");
    const [whole, fraction = ""] = mantissa.split(".");
    const power = Number(exponent) - fraction.length;
    this.text = text;
    this.top = BigInt(whole + fraction) * 10n ** BigInt(Math.max(power, 0));
    this.bottom = 10n ** BigInt(Math.max(-power, 0));
  }
}

const minus = (a, b) => a.top * b.bottom - b.top * a.bottom;
const isSame = (a, b) =>
  Array.isArray(a) && Array.isArray(b)
    ? a.length === b.length && a.every((item, index) => isSame(item, b[index]))
    : a instanceof Literal && b instanceof Literal && minus(a, b) === 0n;
const ofNumbers = (holds) => (operand, value) => !(value instanceof Literal) || holds(operand, value);
const ofArrays = (holds) => (operand, value) => !Array.isArray(value) || holds(operand, value);

const KEYWORDS = {
  type: (name, value) => value instanceof Literal && (name === "number" || value.top % value.bottom === 0n),
  minimum: ofNumbers((limit, value) => minus(value, limit) >= 0n),
  maximum: ofNumbers((limit, value) => minus(value, limit) <= 0n),
  exclusiveMinimum: ofNumbers((limit, value) => minus(value, limit) > 0n),
  exclusiveMaximum: ofNumbers((limit, value) => minus(value, limit) < 0n),
  multipleOf: ofNumbers(
    (divisor, value) => (value.top * divisor.bottom) % (value.bottom * divisor.top) === 0n,
  ),
  const: isSame,
  enum: (values, value) => values.some((each) => isSame(each, value)),
  uniqueItems: ofArrays((_, items) =>
    items.every((item, at) => items.findIndex((each) => isSame(each, item)) === at),
  ),
  items: ofArrays((schema, items) => items.every((item) => passes(schema, item))),
  contains: ofArrays((schema, items) => items.some((item) => passes(schema, item))),
  not: (schema, value) => !passes(schema, value),
  anyOf: (schemas, value) => schemas.some((each) => passes(each, value)),
  oneOf: (schemas, value) => schemas.filter((each) => passes(each, value)).length === 1,
};

function passes(schema, value) {
  return Object.entries(schema).every(([name, operand]) => KEYWORDS[name](operand, value));
}

function textOf(value) {
  if (value instanceof Literal) return value.text;
  if (Array.isArray(value)) return `[${value.map(textOf).join(", ")}]`;
  if (typeof value !== "object") return JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([name, member]) => `"${name}": ${textOf(member)}`)
    .join(", ")}}`;
}

/** Around one place on the line, so that most of them are the same double. */
const numbersNear = (whole) =>
  tuple(
    oneOf("", "", "", "-"),
    oneOf(
      "",
      ".0",
      ".5",
      ".12345678901234567891",
      ".1234567890123456789",
      ".00010000000000000000001",
      ".000099999999999999999999",
      ".0001",
      ".25",
      ".01",
      ".1",
      ".10000000000000000001",
      ".99999999999999999999",
      ".000000000000000000001",
    ),
    oneOf("", "", "", "e0", "E+1", "e-1", "e7", "e-320", "e330"),
    oneOf(0n, 0n, 1n),
  ).map(
    ([sign, fraction, exponent, step]) => new Literal(`${sign}${BigInt(whole) + step}${fraction}${exponent}`),
  );

const DIVISORS = ["0.01", "0.25", "3", "1e-21", "1e7", "0.10000000000000000001", "9007199254740993"];

const valuesOf = (number) =>
  fc.oneof(number, number, fc.array(fc.oneof(number, fc.array(number, { maxLength: 1 })), { maxLength: 3 }));

/** A schema whose numbers have at most four places makes the parser look at fewer of the instance's. */
function casesNear(whole, isCoarse) {
  const fits = ({ top, bottom }) => !isCoarse || (top * 10_000n) % bottom === 0n;
  const number = numbersNear(whole).filter(fits);
  const value = valuesOf(number);
  const leaves = [
    record({ type: oneOf("integer", "number") }),
    ...["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"].map((name) =>
      record({ [name]: number }),
    ),
    record({
      multipleOf: oneOf(...DIVISORS)
        .map((text) => new Literal(text))
        .filter(fits),
    }),
    record({ const: value }),
    record({ enum: fc.uniqueArray(value, { minLength: 1, maxLength: 4, comparator: isSame }) }),
    record({ uniqueItems: fc.constant(true) }),
  ];
  const of = (parts) =>
    fc.array(fc.oneof(...parts), { minLength: 1, maxLength: 2 }).map((each) => Object.assign({}, ...each));
  const inner = of(leaves);
  const list = fc.array(inner, { minLength: 1, maxLength: 3 });
  const applicators = [
    { items: inner },
    { contains: inner },
    { not: inner },
    { anyOf: list },
    { oneOf: list },
  ];
  return tuple(
    of([...leaves, ...applicators.map((each) => record(each))]),
    fc.array(valuesOf(numbersNear(whole)), { minLength: 8, maxLength: 8 }),
  );
}

const WHOLES = [
  "0",
  "1",
  "999999",
  "123456789012",
  "4503599627370495",
  "9007199254740992",
  "9999999999999999",
  "9".repeat(23),
];
const cases = fc.oneof(...WHOLES.flatMap((whole) => [casesNear(whole, true), casesNear(whole, false)]));

test.each(["interpreter", "generated"])(
  "with the %s engine, each verdict is that of exact arithmetic",
  (engine) => {
    const registry = createRegistry({ engine, validateSchemas: false });
    const counts = { valid: 0, invalid: 0, unlikeDoubles: 0 };
    fc.assert(
      fc.property(cases, ([schema, values]) => {
        // As the command reads a schema.
        const validator = registry.compile(parseJson(textOf(schema), "json").written("fine").value);
        const rough = registry.compile(
          JSON.parse(textOf(schema), (_, part) =>
            Math.abs(part) === Infinity && typeof part === "number" ? 0 : part,
          ),
        );
        for (const value of values) {
          const expected = passes(schema, value);
          for (const syntax of ["json", "json5", "yaml"]) {
            const { valid, problems } = validateText(validator, textOf(value), { syntax });
            expect([valid, problems.filter(({ keyword }) => keyword === "syntax")]).toEqual([expected, []]);
          }
          counts[expected ? "valid" : "invalid"]++;
          if (rough.is(JSON.parse(textOf(value))) !== expected) counts.unlikeDoubles++;
        }
      }),
      runs(1000),
    );
    expect(Math.min(counts.valid, counts.invalid)).toBeGreaterThan(2000);
    expect(counts.unlikeDoubles).toBeGreaterThan(200);
  },
);
