// Bodies that fit Fastify's default limit of 1 MiB, and that are made to be dear to refuse.

import type { Json, JsonObject } from "../datasets/dataset.ts";

export interface HostileBody {
  readonly title: string;
  readonly schema: JsonObject;
  readonly body: () => Json;
}

const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

const members = (count: number, name: (index: number) => string, value: Json): JsonObject =>
  Object.fromEntries(times(count, (index) => [name(index), value]));

const nested = (levels: number, wrap: (inner: Json) => Json, leaf: Json): Json =>
  times(levels, () => 0).reduce<Json>((inner) => wrap(inner), leaf);

const closed = (properties: JsonObject): JsonObject => ({
  type: "object",
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});

const self = { $ref: "#/definitions/node" };
const recursive = (node: JsonObject): JsonObject => ({ ...self, definitions: { node } });

const integers = { type: "array", items: { type: "integer" } };
const filters = { type: "array", items: self };
const event = {
  oneOf: times(10, (index) => closed({ kind: { const: `k${index}` }, [`v${index}`]: { type: "integer" } })),
};

export const HOSTILE_BODIES: readonly HostileBody[] = [
  {
    title: "One name of a million characters, over 1,000 wrong items",
    schema: { type: "object", additionalProperties: integers },
    body: () => ({ ["n".repeat(1e6)]: times(1000, () => "x") }),
  },
  {
    title: "100 nested `and`s of a union, around 100,000 stray members",
    schema: recursive({
      anyOf: [closed({ field: { type: "string" } }), closed({ and: filters }), closed({ or: filters })],
    }),
    body: () =>
      nested(
        100,
        (inner) => ({ and: [inner] }),
        members(100_000, (index) => `_${index.toString(36)}`, 0),
      ),
  },
  {
    title: "Half a million items of a `oneOf` of ten, past `maxItems`",
    schema: { type: "array", maxItems: 100, items: event },
    body: () => times(500_000, () => 0),
  },
  {
    title: "300,000 wrong items of that `oneOf`, with no limit",
    schema: { type: "array", items: event },
    body: () => times(300_000, () => ({})),
  },
  {
    title: "60 names of 17,000 characters that differ at the end, each over wrong items",
    schema: { type: "object", propertyNames: { maxLength: 64 }, additionalProperties: integers },
    body: () =>
      members(
        60,
        (index) => `${"/".repeat(17_000)}${100 + index}`,
        times(50, () => "x"),
      ),
  },
  {
    title: "400 levels of long names, with a mistake at each",
    schema: recursive({ type: "object", required: ["id"], additionalProperties: self }),
    body: () => nested(400, (inner) => ({ ["n".repeat(2500)]: inner }), {}),
  },
  {
    title: "50,000 names that are each nearly one of 50, and none of those",
    schema: {
      type: "object",
      properties: members(50, (index) => `property${index}`, { type: "string" }),
      required: ["property0"],
    },
    body: () => members(50_000, (index) => `propery${index}`, 0),
  },
  {
    title: "A tree of 30,000 wrong leaves under a recursive union",
    schema: recursive({
      anyOf: [
        closed({ value: { type: "integer" } }),
        { type: "object", properties: { left: self, right: self }, required: ["left", "right"] },
      ],
    }),
    body: () => nested(15, (inner) => ({ left: inner, right: inner }), { value: "x" }),
  },
  {
    title: "120,000 good rows of a nullable list, and then a wrong one",
    schema: { anyOf: [{ type: "array", items: closed({ a: { type: "integer" } }) }, { type: "null" }] },
    body: () => [...times(120_000, () => ({ a: 1 })), { a: "x" }],
  },
  {
    title: "One wrong item, and then 300,000 that lack 20 defaults each",
    schema: {
      type: "array",
      items: { type: "object", properties: members(20, (index) => `p${index}`, { default: 1 }) },
    },
    body: () => [5, ...times(300_000, () => ({}))],
  },
];
