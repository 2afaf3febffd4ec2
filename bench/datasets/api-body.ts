import { type Dataset, DRAFT_2020_12, type JsonObject } from "./dataset.ts";
import { type Random, seededRandom } from "./random.ts";

const schema: JsonObject = {
  $schema: DRAFT_2020_12,
  type: "object",
  required: ["id", "email", "placedAt", "status", "lines"],
  additionalProperties: false,
  properties: {
    id: { type: "string", format: "uuid" },
    email: { type: "string", format: "email", maxLength: 254 },
    placedAt: { type: "string", format: "date-time" },
    status: { enum: ["new", "paid", "shipped"] },
    lines: {
      type: "array",
      minItems: 1,
      items: {
        type: "object",
        required: ["sku", "quantity", "price"],
        additionalProperties: false,
        properties: {
          sku: { type: "string", pattern: "^[A-Z]{3}-[0-9]{4}$" },
          quantity: { type: "integer", minimum: 1, maximum: 99 },
          price: { type: "number", exclusiveMinimum: 0 },
        },
      },
    },
    callback: { type: "string", format: "uri" },
    note: { type: "string", minLength: 1, maxLength: 200 },
  },
};

function order(random: Random): JsonObject {
  const hex = (length: number): string =>
    Array.from({ length }, () => random.below(16).toString(16)).join("");
  return {
    id: `${hex(8)}-${hex(4)}-4${hex(3)}-a${hex(3)}-${hex(12)}`,
    email: `${random.pick(["ada", "grace.hopper", "alan+shop"])}${random.below(1000)}@example.com`,
    placedAt: new Date(Date.UTC(2024, 0, 1) + random.below(3e10)).toISOString(),
    status: random.pick(["new", "paid", "shipped"]),
    lines: Array.from({ length: 1 + random.below(3) }, () => ({
      sku: `${random.pick(["CUP", "TEA", "POT"])}-${1000 + random.below(9000)}`,
      quantity: 1 + random.below(9),
      price: (1 + random.below(9999)) / 100,
    })),
    ...(random.below(2) === 0 && { callback: `https://shop.example.com/hooks/${hex(6)}?source=web` }),
    ...(random.below(4) === 0 && { note: "Leave it with the neighbour." }),
  };
}

/** An order, as a small request body with formats asserted. */
export function apiBody(): Dataset {
  const random = seededRandom(2);
  const mistakes: JsonObject[] = [
    { id: "123e4567-e89b-12d3-a456" },
    { email: "ada.example.com" },
    { placedAt: "2023-02-30T10:00:00Z" },
    { callback: "/hooks/1" },
    { coupon: "FREE" },
  ];
  return {
    schema,
    assertFormats: true,
    valid: Array.from({ length: 500 }, () => order(random)),
    invalid: mistakes.map((mistake) => ({ ...order(random), ...mistake })),
  };
}
