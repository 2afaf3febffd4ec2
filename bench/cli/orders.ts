import { closeSync, openSync, writeSync } from "node:fs";

const STATUSES = ["open", "paid", "shipped", "returned"];
const CITIES = ["Lisbon", "Nairobi", "São Paulo", "Toronto", "Zürich"];

const closed = (properties: Record<string, object>): object => ({
  type: "object",
  required: Object.keys(properties),
  properties,
  additionalProperties: false,
});

/** Every value of an order is constrained. It is draft-07, which is what ajv-cli loads fastest. */
export const orderSchema: object = {
  $schema: "http://json-schema.org/draft-07/schema#",
  ...closed({
    id: { type: "integer", minimum: 0 },
    placedAt: { type: "string", format: "date-time" },
    status: { enum: STATUSES },
    isGift: { type: "boolean" },
    customer: closed({
      name: { type: "string", minLength: 1, maxLength: 100 },
      email: { type: "string", format: "email" },
      city: { type: "string" },
    }),
    items: { type: "array", minItems: 1, items: { $ref: "#/definitions/item" } },
    note: { type: ["string", "null"], maxLength: 500 },
  }),
  definitions: {
    item: closed({
      sku: { type: "string", pattern: "^[A-Z]{3}-[0-9]+$" },
      quantity: { type: "integer", minimum: 1 },
      price: { type: "number", exclusiveMinimum: 0 },
    }),
  },
};

/** About 350 bytes, and no two alike. */
export const order = (id: number): object => ({
  id,
  placedAt: new Date(1.7e12 + id * 61_001).toISOString(),
  status: STATUSES[id % STATUSES.length],
  isGift: id % 7 === 0,
  customer: {
    name: `Customer ${id % 99_991}`,
    email: `customer${id % 99_991}@example.com`,
    city: CITIES[id % CITIES.length],
  },
  items: Array.from({ length: 1 + (id % 4) }, (_, index) => ({
    sku: `SKU-${(id * 31 + index) % 50_000}`,
    quantity: 1 + ((id + index) % 5),
    price: (100 + ((id * 17 + index) % 20_000)) / 100,
  })),
  note: id % 3 === 0 ? `Leave parcel ${id} at the side door: nobody is in before noon.` : null,
});

/** Writes orders until the file has that many bytes, and gives their number. */
export function writeOrders(path: string, bytes: number): number {
  const file = openSync(path, "w");
  let count = 0;
  for (let written = 0; written < bytes;) {
    const lines = Array.from({ length: 1000 }, () => `${JSON.stringify(order(count++))}\n`);
    written += writeSync(file, lines.join(""));
  }
  closeSync(file);
  return count;
}
