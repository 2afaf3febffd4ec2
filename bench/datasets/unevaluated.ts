import { type Dataset, DRAFT_2020_12, type JsonObject } from "./dataset.ts";
import { type Random, seededRandom } from "./random.ts";

const text: JsonObject = { type: "string", minLength: 1 };
const count: JsonObject = { type: "integer", minimum: 0 };

const $defs: JsonObject = {
  stored: { required: ["id", "revision"], properties: { id: text, revision: count } },
  owned: { required: ["owner"], properties: { owner: text, shared: { type: "boolean" } } },
};

const record = (random: Random): JsonObject => ({
  id: `record-${random.below(1e5)}`,
  revision: random.below(50),
  owner: random.pick(["ada", "grace", "alan"]),
  ...(random.below(2) === 0 && { shared: true }),
});

const closedRecord = (keywords: JsonObject): JsonObject => ({
  $schema: DRAFT_2020_12,
  $defs,
  type: "object",
  allOf: [{ $ref: "#/$defs/stored" }, { $ref: "#/$defs/owned" }],
  ...keywords,
  unevaluatedProperties: false,
});

/** Inheritance by `allOf`: the schema alone tells which properties are evaluated. */
export function unevaluatedStatic(): Dataset {
  const random = seededRandom(4);
  const page = (): JsonObject => ({ ...record(random), title: "Minutes", words: random.below(5000) });
  return {
    schema: closedRecord({ required: ["title"], properties: { title: text, words: count } }),
    assertFormats: false,
    valid: Array.from({ length: 500 }, page),
    invalid: [{ ...page(), colour: "red" }],
  };
}

/** `if` and `anyOf`: which properties are evaluated depends on the instance. */
export function unevaluatedConditional(): Dataset {
  const random = seededRandom(5);
  const card: JsonObject = { method: "card", last4: "4242", expiry: "04/31" };
  const transfer: JsonObject = { method: "transfer", iban: "XX00123456780000" };
  const contacts: JsonObject[] = [{ email: "ada@example.com" }, { phone: "555 0100", extension: 12 }];
  const payment = (method: JsonObject): JsonObject => ({
    ...record(random),
    ...method,
    ...random.pick(contacts),
  });
  return {
    schema: closedRecord({
      required: ["method"],
      properties: { method: { enum: ["card", "transfer"] } },
      if: { properties: { method: { const: "card" } } },
      then: { required: ["last4"], properties: { last4: text, expiry: text } },
      else: { required: ["iban"], properties: { iban: text } },
      anyOf: [
        { required: ["email"], properties: { email: text } },
        { required: ["phone"], properties: { phone: text, extension: count } },
      ],
    }),
    assertFormats: false,
    valid: Array.from({ length: 500 }, () => payment(random.pick([card, transfer]))),
    invalid: [
      { ...payment(card), iban: "XX00123456780000" },
      { ...payment(transfer), expiry: "04/31" },
      { ...record(random), ...card, email: "ada@example.com", extension: 12 },
    ],
  };
}
